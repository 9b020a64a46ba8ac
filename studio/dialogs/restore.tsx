import { restoreBackup } from '../library/restore.ts';
import type { RecordWithContents } from '../library/store.ts';
import { t, phrase, sentences, type Phrase } from '../texts/index.ts';
import { Confirm, Dialog, Failure } from '../ui/dialog.tsx';
import { notify } from '../ui/notices.tsx';

interface Props {
  vizzes: RecordWithContents[];
  /** What is left out, because the backup is damaged. */
  losses: Phrase[];
}

export function RestoreDialog({ vizzes, losses }: Props) {
  const count = vizzes.filter(({ record }) => !record.erased).length;
  async function restore(fields: FormData) {
    const { added, versions, renamed } = await restoreBackup(vizzes, fields.has('own'));
    const text = sentences(
      phrase('restore.done', { count: added }),
      count > added && phrase('restore.present', { count: count - added }),
      versions > 0 && phrase('restore.versions', { count: versions }),
      renamed.length > 0 && phrase('restore.renamed', { names: renamed }),
    );
    notify({ text });
  }
  return (
    <Dialog title={t('restore.title', { count })} onSubmit={restore}>
      {losses.length > 0 && <Failure cause={sentences(...losses)} />}
      <p>{t('restore.hint')}</p>
      <label class="check">
        <input type="checkbox" name="own" aria-describedby="trust-hint" />
        {t('restore.own')}
      </label>
      <p class="hint" id="trust-hint">
        {t('restore.ownHint')}
      </p>
      <Confirm label={t('restore.confirm')} />
    </Dialog>
  );
}
