import { useState } from 'preact/hooks';
import type { SavedViz } from '../library/format.ts';
import { renameViz } from '../library/library.ts';
import { importNameOf } from '../library/records.ts';
import { Choices, Dialog } from '../ui/dialog.tsx';

export function RenameDialog({ record }: { record: SavedViz }) {
  const [slug, setSlug] = useState(record.slug);
  const rename = (fields: FormData) => renameViz(record.id, `${fields.get('title')}`.trim(), slug);
  return (
    <Dialog title="Rename" onSubmit={rename}>
      <label class="field">
        Title
        <input name="title" defaultValue={record.title} required pattern=".*\S.*" maxLength={200} />
      </label>
      <label class="field">
        Import name
        <input
          value={slug}
          onInput={(event) => setSlug(event.currentTarget.value)}
          required
          pattern="[A-Za-z0-9_\-]+"
          title="Letters, digits, hyphens and underscores"
          maxLength={100}
          autocapitalize="off"
          spellcheck={false}
          aria-describedby="import-hint"
        />
      </label>
      <p class="hint" id="import-hint">
        Your other vizzes import it as <code>{importNameOf({ ...record, slug })}</code>.
        {slug !== record.slug && ' Imports of the old name will stop working.'}
      </p>
      <Choices>
        <button class="button primary">Rename</button>
      </Choices>
    </Dialog>
  );
}
