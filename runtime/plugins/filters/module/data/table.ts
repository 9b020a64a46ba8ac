import { getOrMake } from '../../../../base/memo.ts';
import { Column, type Cells } from './column.ts';

export type Row = Record<string, unknown>;

interface ArrowTable {
  numRows: number;
  schema: { fields: { name: string }[] };
  getChild(name: string): Cells;
  at(row: number): Row;
}

/** What `?rows` or `?arrow` gives, or any array of objects. */
export type Source = (Row[] & { columns?: string[] }) | ArrowTable;

/** By column, a value whose rows do not count, as "World" among countries. */
export type Omitted = Record<string, unknown>;

const tables = new WeakMap<ArrowTable, Map<string, Table>>();

/** Rows and Arrow columns, behind one face. */
export class Table {
  readonly #cellsOf: (name: string) => Cells | undefined;
  readonly #columns = new Map<string, Column | undefined>();

  /** What is worked out for an Arrow table is kept. An array may have been changed in place. */
  static of(source: Source, omit: Omitted = {}): Table {
    if (Array.isArray(source)) return ofRows(source).#without(omit);
    if (!source?.schema) throw new TypeError('link() takes an array of rows, or an Arrow table.');
    const known = getOrMake(tables, source, () => new Map());
    return getOrMake(known, JSON.stringify(omit), () => ofArrow(source).#without(omit));
  }

  constructor(
    readonly length: number,
    readonly names: string[],
    readonly row: (index: number) => Row,
    cellsOf: (name: string) => Cells | undefined,
  ) {
    this.#cellsOf = cellsOf;
  }

  column(name: string): Column | undefined {
    return getOrMake(this.#columns, name, () => {
      const cells = this.#cellsOf(name);
      return cells && new Column(name, cells);
    });
  }

  #without(omit: Omitted): Table {
    const unwanted = Object.entries(omit).map(
      ([name, value]) => [this.#cellsOf(name), value] as const,
    );
    if (unwanted.length === 0) return this;
    const kept = Uint32Array.from({ length: this.length }, (_, row) => row).filter((row) =>
      unwanted.every(([cells, value]) => cells?.at(row) !== value),
    );
    const cellsOf = (name: string) => {
      const cells = this.#cellsOf(name);
      return cells && { length: kept.length, at: (row: number) => cells.at(kept[row]!) };
    };
    return new Table(kept.length, this.names, (row) => this.row(kept[row]!), cellsOf);
  }
}

function ofRows(rows: Row[] & { columns?: string[] }): Table {
  const { length, columns = [] } = rows;
  const names = [...new Set([...columns, ...Object.keys(rows[0] ?? {})])];
  const has = (name: string) =>
    names.includes(name) || rows.some((row) => Object.hasOwn(row, name));
  const cellsOf = (name: string) =>
    has(name) ? { length, at: (row: number) => rows[row]![name] } : undefined;
  return new Table(length, names, (row) => rows[row]!, cellsOf);
}

function ofArrow(table: ArrowTable): Table {
  const names = table.schema.fields.map(({ name }) => name);
  const cellsOf = (name: string) => (names.includes(name) ? table.getChild(name) : undefined);
  return new Table(table.numRows, names, (row) => table.at(row), cellsOf);
}
