import { useEffect, useState } from 'preact/hooks';
import { tableImportIn } from '../dashboard/held-table.ts';
import { makeDashboard } from '../dashboard/make-dashboard.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { t } from '../texts/index.ts';
import { Icon } from '../ui/icon.tsx';
import { notifyFailure } from '../ui/notices.tsx';

/** Is there for as long as the viz imports a table. */
export function DashboardButton({ open }: { open: OpenViz }) {
  const importsTable = () => tableImportIn(open.project.files) !== undefined;
  const [isOffered, setOffered] = useState(importsTable);
  const [isBusy, setBusy] = useState(false);
  useEffect(() => open.filesChanged.on(() => setOffered(importsTable())), [open]);

  async function make() {
    if (isBusy) return;
    setBusy(true);
    await makeDashboard(open.project).catch(notifyFailure);
    setBusy(false);
  }

  if (!isOffered) return null;
  return (
    <button class="button primary offer" aria-busy={isBusy} aria-disabled={isBusy} onClick={make}>
      <Icon name="dashboard" />
      {t('dashboard.make')}
    </button>
  );
}
