// Runs in the viz, bundled as one module: makes the table that `?arrow` gives.
import { tableFromIPC, type Column } from '@uwdata/flechette';

/** @param nested the indexes of the columns that hold JSON */
export function arrowTable(asset: Uint8Array, nested: number[], totals: object[]) {
  const table = Object.assign(tableFromIPC(asset, { useDate: true }), { totals });
  for (const index of nested) parseOnReading(table.children[index]!);
  for (const column of table.children) {
    copyOnLeaving(column, asset.buffer);
    // Plot asks a column that has nulls for this, which Apache Arrow's have.
    Object.assign(column, { toJSON: () => [...column] });
  }

  const firstTotals = JSON.stringify(totals);
  return { table, snapshot: [() => JSON.stringify(table.totals) === firstTotals] };
}

function parseOnReading({ data }: Column<unknown>): void {
  for (const batch of data) {
    const textAt = batch.value.bind(batch);
    batch.value = (row) => JSON.parse(textAt(row) as string);
  }
}

/** A viz may sort a column's array in place, and all the tiles of a board read the same bytes. */
function copyOnLeaving(column: Column<unknown>, shared: ArrayBufferLike): void {
  const toArray = column.toArray.bind(column);
  column.toArray = () => {
    const array = toArray();
    return ArrayBuffer.isView(array) && array.buffer === shared ? array.slice() : array;
  };
}
