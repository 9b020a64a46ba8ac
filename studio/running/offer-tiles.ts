import type { VizEditor } from 'vizframe/editor';
import { dashboardIn } from '../../runtime/project/dashboards.ts';
import { onChange } from '../emitter.ts';
import { t } from '../texts/index.ts';
import type { OpenViz } from './open-viz.ts';

/** Has the designer of a dashboard offer new tiles for its table. Returns the function that ends that. */
export function offerTiles(editor: VizEditor, open: OpenViz): () => void {
  let offered: string | undefined;

  async function update(): Promise<void> {
    const table = dashboardIn(open.project.files)?.table;
    const wanted = table && `${table} ${t.locale.peek()}`;
    if (wanted === offered) return;
    offered = wanted;
    editor.tileOffers = [];
    if (!table) return;
    const { offersFor } = await import('../dashboard/offers.ts');
    const offers = await offersFor(open, table);
    if (offered === wanted) editor.tileOffers = offers;
  }

  // The tiles say what is wrong with a table, and the designer then offers none.
  const refresh = () => void update().catch(() => (offered = undefined));
  // Reading the table again would hold up the first picture.
  editor.addEventListener('run', refresh);
  return onChange(t.locale, refresh);
}
