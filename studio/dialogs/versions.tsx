import type { ContentKeys, SavedViz } from '../library/format.ts';
import { revertViz } from '../library/library.ts';
import { Dialog } from '../ui/dialog.tsx';
import { formatTime } from '../ui/format.ts';

const NAMES_SHOWN = 3;

function differences(present: ContentKeys, earlier: ContentKeys): string {
  const all = Object.keys({ ...present, ...earlier });
  const paths = all.filter((path) => present[path] !== earlier[path]);
  if (paths.length === 0) return 'The same as now';
  const more = paths.length > NAMES_SHOWN ? ` and ${paths.length - NAMES_SHOWN} more` : '';
  return `Differs in ${paths.slice(0, NAMES_SHOWN).join(', ')}${more}`;
}

export function VersionsDialog({ record }: { record: SavedViz }) {
  const versions = record.history.toReversed();
  const revert = (fields: FormData) => revertViz(record.id, versions[Number(fields.get('index'))]!);
  return (
    <Dialog title="Earlier versions" onSubmit={revert}>
      <p class="hint">
        A version is kept each time you come back to edit, and every two minutes while you do.
        Restoring one keeps the present version too.
      </p>
      {versions.length === 0 && <p>There are none yet.</p>}
      <ol class="versions">
        {versions.map(({ modified, files, conflict }, index) => (
          <li>
            <div id={`version-${index}`}>
              <strong>{formatTime(modified)}</strong>{' '}
              {conflict && <span class="badge">Written over by another tab</span>}
              <p class="hint">{differences(record.files, files)}</p>
            </div>
            <button class="button" name="index" value={index} aria-describedby={`version-${index}`}>
              Restore
            </button>
          </li>
        ))}
      </ol>
    </Dialog>
  );
}
