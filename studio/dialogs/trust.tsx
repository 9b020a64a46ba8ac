import type { OpenViz } from '../running/open-viz.ts';
import { t } from '../texts/index.ts';
import { Confirm, Dialog } from '../ui/dialog.tsx';

export function TrustDialog({ open }: { open: OpenViz }) {
  const carried = Object.keys(open.project.carried).sort(t.compare);
  const folder = open.inFolder?.shelf.folder;
  return (
    <Dialog title={t('trust.title')} onSubmit={() => open.trust()}>
      <p>{t('trust.warning')}</p>
      {folder && <p>{t('trust.folder', { folder: folder.name })}</p>}
      {carried.length > 0 && <p>{t('trust.carried', { names: t.list(carried) })}</p>}
      <Confirm label={t('trust.confirm')} />
    </Dialog>
  );
}
