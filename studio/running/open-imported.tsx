import { CarriedDialog } from '../dialogs/carried.tsx';
import { navigate } from '../route.ts';
import { phrase, StudioError } from '../texts/index.ts';
import { showDialog } from '../ui/dialog.tsx';
import type { OpenViz } from './open-viz.ts';

/** Goes to the code of a viz that the open one imports, or shows in a tile. */
export async function openImported(open: OpenViz, name: string): Promise<void> {
  const imports = await open.imports();
  const viz = imports.get(name);
  if (!viz) throw new StudioError(imports.missing.get(name) ?? phrase('imports.unknown'));
  const listed = viz.shelf?.importedAs(name);
  if (viz.id) navigate({ place: { kind: 'saved', key: viz.id } });
  else if (listed) navigate({ place: viz.shelf!.placeOf(listed.name) });
  // One that came in a link or a zip has no place of its own until it is forked.
  else showDialog(<CarriedDialog open={open} />);
}
