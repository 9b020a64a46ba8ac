import { useState } from 'preact/hooks';
import { failedSaves } from '../library/autosave.ts';
import { partsOfSaved } from '../library/dashboards.ts';
import type { SavedViz } from '../library/format.ts';
import { deleteViz, eraseViz, undeleteViz } from '../library/library.ts';
import { dependentsOfSaved, unusedParts } from '../names/dependents.ts';
import { navigate } from '../route.ts';
import { t } from '../texts/index.ts';
import { Confirm, Dialog } from '../ui/dialog.tsx';
import { DeletionWarning, offerUndo, PartsWarning, useDependents } from './dependents.tsx';

async function partsToDelete(record: SavedViz): Promise<SavedViz[]> {
  const parts = new Map((await partsOfSaved(record)).map((part) => [part.id, part]));
  parts.delete(record.id);
  const ids = await unusedParts(record.id, [...parts.keys()], (id) =>
    dependentsOfSaved(parts.get(id)!),
  );
  return ids.map((id) => parts.get(id)!);
}

export function DeleteDialog({ record }: { record: SavedViz }) {
  const { title } = record;
  const dependents = useDependents(() => dependentsOfSaved(record));
  const parts = useDependents(() => partsToDelete(record));
  const [isForGood, setForGood] = useState(false);
  async function remove() {
    const ids = [record, ...parts!].map(({ id }) => id);
    const time = Date.now();
    for (const id of ids) {
      // An edit that is still waiting to be saved would bring the viz back.
      failedSaves.value.find((failed) => failed.id === id)?.clear();
      await (isForGood ? eraseViz(id) : deleteViz(id, time));
    }
    if (!isForGood) offerUndo(title, () => Promise.all(ids.map(undeleteViz)));
    navigate();
  }
  if (!dependents || !parts) return null;
  return (
    <Dialog title={t('delete.title', { title })} onSubmit={remove}>
      <DeletionWarning dependents={dependents} />
      <PartsWarning titles={parts.map((part) => part.title)} />
      <p>{t(isForGood ? 'delete.eraseWarning' : 'delete.warning')}</p>
      <label class="check">
        <input type="checkbox" onChange={(event) => setForGood(event.currentTarget.checked)} />
        {t('delete.keepNothing')}
      </label>
      <Confirm label={t('delete.confirm')} danger />
    </Dialog>
  );
}
