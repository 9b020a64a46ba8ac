import { useEffect, useState } from 'preact/hooks';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { migrationOf } from '../chart/old-charts.ts';
import { shelfImportChanged } from '../gallery/shelf.ts';
import type { InFolder, OpenViz } from '../running/open-viz.ts';
import { t } from '../texts/index.ts';
import { Icon } from '../ui/icon.tsx';
import { attempt } from '../ui/notices.tsx';

/** Offers to update the old first charts in a folder, which the studio does not write to unasked. */
export function MigrationBanner({ open }: { open: OpenViz }) {
  const [charts, setCharts] = useState<InFolder[]>([]);
  useEffect(() => {
    let turn = 0;
    async function look() {
      const mine = ++turn;
      // The preview reports a viz that cannot be read.
      const found = await oldChartsOf(open).catch(() => []);
      if (mine === turn) setCharts(found);
    }
    void look();
    const cleanUps = [open.received.on(look), shelfImportChanged.on(look)];
    return () => cleanUps.forEach((cleanUp) => cleanUp());
  }, [open]);

  async function update() {
    for (const { viz } of charts) viz.overwrite(await migrationOf(viz.files));
    setCharts([]);
  }

  if (charts.length === 0) return null;
  return (
    <div class="banner">
      <Icon name="alert" />
      <p role="status">{t('migration.offer', { names: t.list(charts.map(({ name }) => name)) })}</p>
      <button class="button" onClick={() => attempt(update)}>
        {t('migration.accept')}
      </button>
    </div>
  );
}

/** Among the viz itself, and those that it imports or has on its board. */
async function oldChartsOf(open: OpenViz): Promise<InFolder[]> {
  const vizzes = open.inFolder ? [open.inFolder] : [];
  for (const [name, { shelf }] of await open.imports()) {
    const listed = shelf?.folder && shelf.importedAs(name);
    if (listed) vizzes.push({ shelf, name: listed.name, viz: await shelf.open(listed) });
  }
  const changes = await Promise.all(vizzes.map(({ viz }) => migrationOf(viz.files)));
  return vizzes.filter((_, index) => !isEmpty(changes[index]!));
}
