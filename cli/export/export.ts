import { isError } from '../../runtime/base/diagnostic.ts';
import { mapValues } from '../../runtime/base/dictionary.ts';
import { publicVariableNames } from '../../runtime/plugins/vite/env.ts';
import type { Requested } from '../../runtime/project/publishing/publish.ts';
import type { RunOptions } from '../run/runner.ts';
import { onlyViz, readCollection, type Collection } from '../source/collection.ts';
import { report, say } from '../terminal.ts';
import { exportGallery } from './gallery.ts';
import { exportAlone, exportSingleFile } from './one-viz.ts';
import type { ExportOptions } from './pages.ts';
import { runVizzes } from './run-vizzes.ts';

const FORMS = { gallery: exportGallery, alone: exportAlone, 'single-file': exportSingleFile };

/** `vizframe export`. It gives the exit code. */
export async function exportVizzes(
  path: string,
  form: keyof typeof FORMS,
  options: ExportOptions & { run?: RunOptions },
) {
  const read = (requested?: Requested) =>
    readCollection(path, { neighbours: true, mode: 'production', requested });
  const first = await read();
  const { collection, runs } =
    options.run && !first.diagnostics.some(isError)
      ? await runVizzes(
          first,
          form === 'gallery' ? undefined : onlyViz(first, `--${form}`),
          options.run,
          read,
        )
      : { collection: first };
  for (const diagnostic of collection.diagnostics) report(diagnostic);
  if (collection.diagnostics.some(isError)) return 1;
  await FORMS[form](composed(collection), {
    ...options,
    runs: runs && new Map(Array.from(runs, ([name, run]) => [name.normalize(), run])),
  });
  const names = publicVariableNames([...collection.vizzes.values()].map(({ files }) => files));
  if (names.length > 0) say(`It makes these variables public: ${names.join(', ')}.`);
  return 0;
}

/** A Mac's disk may have an accent apart from its letter. Pages ask for the two as one, and git stores them so. */
function composed(collection: Collection): Collection {
  const vizzes: Collection['vizzes'] = new Map();
  for (const viz of collection.vizzes.values()) {
    const name = viz.name.normalize();
    const files = Object.entries(viz.files).map(([path, content]) => [path.normalize(), content]);
    vizzes.set(name, { ...viz, name, files: Object.fromEntries(files) });
  }
  const main = collection.main && vizzes.get(collection.main.name.normalize());
  const aliases = mapValues(collection.aliases, (name) => name.normalize());
  return { ...collection, vizzes, main, aliases };
}
