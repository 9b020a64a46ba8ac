// The modules of `?rows` and `?arrow`. The columns are their asset, and the code knows their shape.
import { tableFromIPC, Type, type Batch } from '@uwdata/flechette';
import { holdEvents } from '../../../build/hold-events.ts';
import type { Loaded } from '../../../link/loader.ts';
import { propertyKey } from '../../json/value-module.ts';
import { ARROW_TABLE } from '../formats.ts';
import { packArrow } from './pack.ts';
import type { Columns } from './read-columns.ts';
import type { Column } from './typing.ts';
import { addInTurns, columnReader, startTable, type Buffers } from './unpack.ts';

/** A batch takes a few milliseconds to become rows. */
const BATCH_CELLS = 50_000;
/** Up to this many cells, the rows are made at once, and the module does not await. */
const FEW_CELLS = 1_000_000;

const quote = JSON.stringify;

export function arrowModule({ columns, totals }: Columns): Loaded {
  const nested = columns.flatMap(({ type }, at) => (type === 'nested' ? at : []));
  const code = [
    `import { arrowTable } from '${ARROW_TABLE}';`,
    `const { table, snapshot } = arrowTable(import.meta.asset, ${quote(nested)}, ${totalsOf(totals)});`,
    'import.meta.snapshot = snapshot;',
    'export default table;',
  ];
  return { code: code.join('\n'), asset: packArrow(columns) };
}

/** It reads the buffers where they lie, so that a page needs no library for that. */
export function rowsModule({ columns, totals }: Columns): Loaded {
  const asset = packArrow(columns);
  const buffers = tableFromIPC(asset).children.map(({ data }) => buffersOf(data[0]!));
  const length = columns[0]?.values.length ?? 0;
  const size = { length, step: Math.ceil(BATCH_CELLS / (columns.length || 1)) };
  const names = quote(columns.map(({ name }) => name));
  const code = [
    `const read = ${columnReader};`,
    ...buffers.map((each, at) => `const c${at} = read(import.meta.asset, ${quote(each)});`),
    `const { rows, snapshot, batches } = (${startTable})(${names}, ${quote(size)}, ${shapeOf(columns)}, ${totalsOf(totals)});`,
    length * columns.length > FEW_CELLS
      ? `await (${addInTurns})(batches, globalThis).finally((${holdEvents})(globalThis));`
      : 'for (const add of batches) add();',
    'import.meta.snapshot = snapshot;',
    'export default rows;',
  ];
  return { code: code.join('\n'), asset };
}

const KINDS: Partial<Record<number, Buffers['kind']>> = {
  [Type.Float]: 'numbers',
  [Type.Date]: 'days',
  [Type.Timestamp]: 'times',
  [Type.Bool]: 'flags',
  [Type.Utf8]: 'texts',
  [Type.Dictionary]: 'words',
};

function buffersOf(batch: Batch<unknown> & { dictionary?: { data: Batch<unknown>[] } }): Buffers {
  const { type, length, nullCount, validity, values, offsets, dictionary } = batch;
  return {
    kind: KINDS[type.typeId]!,
    length,
    values: values!.byteOffset,
    validity: nullCount ? validity!.byteOffset : undefined,
    offsets: offsets?.byteOffset,
    words: dictionary && buffersOf(dictionary.data[0]!),
    width: dictionary && values!.BYTES_PER_ELEMENT,
  };
}

/** The code that makes a cell of a plain value that is not null, and that which undoes it. */
const FORMS: Partial<Record<Column['type'], [make: string, undo: string]>> = {
  date: ['new Date', 'Date.prototype.getTime.call'],
  nested: ['JSON.parse', 'JSON.stringify'],
};

function shapeOf(columns: Column[]): string {
  const fields = columns.map(({ name, type }, at) => {
    const [cell, value] = [`row[${quote(name)}]`, `c${at}(i)`];
    const through = (call: string | undefined, given: string) =>
      call ? `((v = ${given}) === null ? null : ${call}(v))` : given;
    const [make, undo] = FORMS[type] ?? [];
    return {
      made: `${propertyKey(name)}: ${through(make, value)}`,
      test: `${through(undo, cell)} === ${value}`,
    };
  });
  const rowAt = `(i, v) => ({ ${fields.map(({ made }) => made).join(', ')} })`;
  const isRowAt = `(row, i, v) => ${fields.map(({ test }) => test).join(' && ') || true}`;
  return `{ rowAt: ${rowAt}, isRowAt: ${isRowAt} }`;
}

/** They are few, and so are written out. */
function totalsOf(columns: Column[]): string {
  const literal = ({ type, values }: Column, at: number) => {
    const value = values.at(at);
    const plain = typeof value === 'number' ? String(value) : quote(value);
    return value !== null && FORMS[type] ? `${FORMS[type][0]}(${plain})` : plain;
  };
  const rows = Array.from({ length: columns[0]?.values.length ?? 0 }, (_, at) =>
    columns.map((column) => `${propertyKey(column.name)}: ${literal(column, at)}`),
  );
  return `[${rows.map((fields) => `{ ${fields.join(', ')} }`).join(', ')}]`;
}
