import { localFolder } from '../folders/local/current.ts';
import { deletedFrom, restoreToFolder } from '../folders/vizzes.ts';
import { served } from '../gallery/catalog.ts';
import { foldedDeletions } from '../library/dashboards.ts';
import { eraseViz, undeleteViz } from '../library/library.ts';
import { importNameOf } from '../library/records.ts';
import { t, formatTime } from '../texts/index.ts';
import { Confirm, Dialog, Failure, showDialog } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';

interface Deleted {
  title: string;
  time: number;
  name?: string;
  /** Its id and those of its parts, if it was in the library. */
  ids?: string[];
  restore(): Promise<unknown>;
}

async function allDeleted(): Promise<Deleted[]> {
  const all: Deleted[] = Array.from(foldedDeletions(), ([record, parts]) => {
    const { title, deleted } = record;
    const ids = [record, ...parts].map(({ id }) => id);
    return {
      ids,
      title,
      time: deleted!,
      name: importNameOf(record),
      restore: () => Promise.all(ids.map(undeleteViz)),
    };
  });
  for (const shelf of [localFolder.value?.shelf, served]) {
    if (!shelf?.folder) continue;
    for (const { prefix, time } of await deletedFrom(shelf)) {
      const title = `${shelf.folder.name}/${prefix}`;
      all.push({ title, time, restore: () => restoreToFolder(shelf, prefix) });
    }
  }
  return all.sort((a, b) => b.time - a.time);
}

export function DeletedVizzesDialog() {
  const { value: deleted, failure } = useLoaded(allDeleted);
  if (!deleted && !failure) return null;
  const restore = (fields: FormData) => deleted![Number(fields.get('index'))]!.restore();
  return (
    <Dialog title={t('versions.deletedTitle')} onSubmit={restore}>
      <p class="hint">{t('versions.deletedHint')}</p>
      {failure && <Failure cause={failure} />}
      {deleted?.length === 0 && <p>{t('versions.none')}</p>}
      <ol class="versions deleted">
        {deleted?.map(({ ids, title, time, name }, index) => (
          <li>
            <div id={`deleted-${index}`}>
              <strong>{title}</strong>
              <p class="hint">{[name, formatTime(time)].filter(Boolean).join(' · ')}</p>
            </div>
            <button class="button" name="index" value={index} aria-describedby={`deleted-${index}`}>
              {t('versions.restore')}
            </button>
            {ids && (
              <button
                type="button"
                class="button"
                aria-describedby={`deleted-${index}`}
                onClick={() => showDialog(<EraseDialog ids={ids} title={title} />)}
              >
                {t('delete.erase')}
              </button>
            )}
          </li>
        ))}
      </ol>
    </Dialog>
  );
}

function EraseDialog({ ids, title }: { ids: string[]; title: string }) {
  return (
    <Dialog title={t('delete.title', { title })} onSubmit={() => Promise.all(ids.map(eraseViz))}>
      <p>{t('delete.eraseWarning')}</p>
      <Confirm label={t('delete.confirm')} danger />
    </Dialog>
  );
}
