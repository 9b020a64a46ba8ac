import { useState } from 'preact/hooks';
import type { SavedViz } from '../library/format.ts';
import { renameViz } from '../library/library.ts';
import { importNameOf } from '../library/records.ts';
import { dependentsOfSaved, repoint } from '../names/dependents.ts';
import { SLUG } from '../names/slug.ts';
import { t } from '../texts/index.ts';
import { Confirm, Dialog } from '../ui/dialog.tsx';
import { UpdateOffer, useDependents } from './dependents.tsx';

export function RenameDialog({ record }: { record: SavedViz }) {
  const [slug, setSlug] = useState(record.slug);
  const dependents = useDependents(() => dependentsOfSaved(record));
  async function rename(fields: FormData) {
    await renameViz(record.id, `${fields.get('title')}`.trim(), slug);
    if (fields.has('update')) await repoint(dependents!, importNameOf({ slug }));
  }
  if (!dependents) return null;
  return (
    <Dialog title={t('rename.title')} onSubmit={rename}>
      <label class="field">
        {t('rename.vizTitle')}
        <input name="title" defaultValue={record.title} required pattern=".*\S.*" maxLength={200} />
      </label>
      <label class="field">
        {t('rename.importName')}
        <input
          value={slug}
          onInput={(event) => setSlug(event.currentTarget.value)}
          required
          pattern={SLUG}
          title={t('rename.importNameRule')}
          maxLength={100}
          autocapitalize="off"
          spellcheck={false}
          aria-describedby="import-hint"
        />
      </label>
      <p class="hint" id="import-hint">
        {t.rich('rename.importedAs', { name: <code>{importNameOf({ slug })}</code> })}
      </p>
      {slug !== record.slug && <UpdateOffer dependents={dependents} isPossible />}
      <Confirm label={t('rename.confirm')} />
    </Dialog>
  );
}
