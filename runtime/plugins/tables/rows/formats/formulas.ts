// Programs write ="00123" into a CSV file, so that Excel shows the text and keeps its zeros.
import type { Grid } from '../grid.ts';

const isFormula = (cell: unknown): cell is string =>
  typeof cell === 'string' && cell[0] === '=' && /^="(?:[^"]|"")*"$/.test(cell);

const shown = <Cell>(cell: Cell) =>
  isFormula(cell) ? cell.slice(2, -1).replaceAll('""', '"') : cell;

/** With the text of each such cell in its place. */
export function withoutFormulas(grid: Grid): Grid {
  const has = grid.columns.map(({ entries }) => entries.some(isFormula));
  // Some write every cell so, which then says nothing of its type.
  const isEverywhere = has.length > 1 && has.every(Boolean);
  return {
    ...grid,
    names: grid.names.map(shown),
    columns: grid.columns.map((cells, at) => (has[at] ? cells.map(shown) : cells)),
    savedAsText: isEverywhere ? undefined : has,
  };
}
