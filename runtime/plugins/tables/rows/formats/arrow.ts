// Arrow's file and stream formats. Feather is the first of them.
import {
  CompressionType,
  setCompressionCodec,
  tableFromIPC,
  Type,
  type Batch,
  type DataType,
  type Schema,
} from '@uwdata/flechette';
import { decompress as unzstd } from 'fzstd';
import { decompress as unlz4 } from 'lz4js';
import { checkSize, damaged, readOrRefuse, type Grid } from '../grid.ts';
import { Series } from '../series.ts';
import { fromDecimal, plainValue, clockTime } from './values.ts';

const FORMAT = 'Arrow file';
const MAGIC = 'ARROW1';
const EXACT = { useBigInt: true, useDate: true, useDecimalInt: true, useMap: true };

// Nothing is encoded here. A buffer must be aligned, and fzstd may give a view into its input.
const encode = (bytes: Uint8Array) => bytes;
setCompressionCodec(CompressionType.ZSTD, { encode, decode: (bytes) => unzstd(bytes).slice() });
setCompressionCodec(CompressionType.LZ4_FRAME, { encode, decode: unlz4 });

export function readArrow(bytes: Uint8Array): Promise<Grid> {
  return readOrRefuse(FORMAT, () => {
    const hasMagic = (at: number) =>
      String.fromCharCode(...bytes.subarray(at, at + MAGIC.length)) === MAGIC;
    if (hasMagic(0) && !hasMagic(bytes.length - MAGIC.length))
      throw damaged(FORMAT, 'its end is missing');
    // A copy, because its buffers must be aligned.
    const file = new Uint8Array(bytes);
    const { fields, endianness } = schemaAt(file, hasMagic(0) ? 8 : 0);
    if (endianness) throw damaged(FORMAT, 'it is big-endian');
    if (fields.length === 0) throw damaged(FORMAT, 'it has no columns');
    const table = tableFromIPC(file, EXACT);
    checkSize(table.numRows, fields.length);
    if (!table.children.every(({ data }) => data.every(isWhole)))
      throw damaged(FORMAT, 'a column points past its values');
    const columns = fields.map(({ type }, at) =>
      Series.of(Array.from(table.getChildAt(at), converterFor(type))),
    );
    return { names: fields.map(({ name }) => name), columns, hasSchema: true, diagnostics: [] };
  });
}

/** The schema is the first message. It starts with its length, which newer files put after a -1. */
function schemaAt(file: Uint8Array, start: number): Schema {
  const numbers = new DataView(file.buffer);
  const at = numbers.getInt32(start, true) === -1 ? start + 4 : start;
  return tableFromIPC(file.slice(start, at + 4 + numbers.getInt32(at, true))).schema;
}

/** flechette follows offsets unchecked, and a wrong one could ask for gigabytes. */
function isWhole({ length, offsets, values, children, type }: Batch<unknown>): boolean {
  if (length === 0) return true;
  const end = children?.[0]?.length ?? values?.length ?? 0;
  const fits = (offset: number | bigint) => offset >= 0 && offset <= end;
  // A slice of a table is written with some offsets of the rows after it.
  const used = [...(offsets?.subarray(0, length + 1) ?? [])];
  return (type.typeId === Type.Union || used.every(fits)) && (children ?? []).every(isWhole);
}

/** By the type, because bytes and a list of small numbers come as the same kind of array. */
function converterFor(type: DataType): (value: unknown) => unknown {
  const convert = converterOfValues(type);
  return (value) => (value == null ? null : convert(value as never));
}

function converterOfValues(type: DataType): (value: never) => unknown {
  switch (type.typeId) {
    case Type.Dictionary:
      return converterFor(type.dictionary);
    case Type.Decimal:
      return (value: bigint) => fromDecimal(value, type.scale);
    case Type.Time:
      return (value: bigint) => clockTime((Number(value) * 1000) / 1000 ** type.unit);
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList: {
      const convert = converterFor(type.children[0].type);
      return (list: Iterable<unknown>) => Array.from(list, convert);
    }
    case Type.Struct: {
      const fields = type.children.map((field) => [field.name, converterFor(field.type)] as const);
      return (struct: Record<string, unknown>) =>
        Object.fromEntries(fields.map(([name, convert]) => [name, convert(struct[name])]));
    }
    default:
      return plainValue;
  }
}
