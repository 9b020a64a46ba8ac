import {
  parquetMetadata,
  parquetScan,
  parquetSchema,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { vizError } from '../../../../base/diagnostic.ts';
import { checkSize, checkUnpackedSize, damaged, readOrRefuse, type Grid } from '../grid.ts';
import { Series } from '../series.ts';
import { fromDecimal, plainValue, clockTime } from './values.ts';

const FORMAT = 'Parquet file';
const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

export async function readParquet(bytes: Uint8Array): Promise<Grid> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = await readOrRefuse(FORMAT, () => readMetadata(file));
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns);
  if (chunks.some((chunk) => chunk.crypto_metadata)) throw encrypted();
  const sizes = chunks.map((chunk) => Number(chunk.meta_data?.total_uncompressed_size ?? 0));
  checkUnpackedSize(FORMAT, sizes);
  const codecs = chunks.map((chunk) => chunk.meta_data?.codec);
  const { compressors } = codecs.every((codec) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED')
    ? { compressors: undefined }
    : await import('./codecs.ts');

  return readOrRefuse(FORMAT, async () => {
    const fields = parquetSchema(metadata).children.map(({ element }) => element);
    const length = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
    checkSize(length, fields.length);
    const converters = fields.map(converterFor);
    const scan = await parquetScan({ file, metadata, compressors, utf8: false });
    const columns: Series[] = [];
    for (const [at, { name }] of fields.entries()) {
      const cells: unknown[] = [];
      for (const range of scan.ranges) {
        for (const value of await scan.readColumn({ column: name, ...range }))
          cells.push(value == null ? null : converters[at]!(value));
      }
      if (cells.length !== length) throw damaged(FORMAT, `column "${name}" is not whole`);
      columns.push(Series.of(cells));
    }
    return { names: fields.map(({ name }) => name), columns, hasSchema: true, diagnostics: [] };
  });
}

function readMetadata(file: ArrayBuffer): FileMetaData {
  const end = String.fromCharCode(...new Uint8Array(file.slice(-4)));
  if (end === 'PARE') throw encrypted();
  if (end !== 'PAR1') throw damaged(FORMAT, 'its end is missing');
  return parquetMetadata(file);
}

function encrypted() {
  return vizError(
    'encrypted-table',
    'This Parquet file is encrypted. Write it again without keys.',
  );
}

/** hyparquet would round a long decimal, so such a field is made to look like a plain one. */
function converterFor(field: SchemaElement): (value: unknown) => unknown {
  const { converted_type: converted, logical_type: logical } = field;
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (field.scale ?? 0);
    field.converted_type = field.logical_type = undefined;
    return (value) =>
      fromDecimal(value instanceof Uint8Array ? signedInteger(value) : (value as bigint), scale);
  }
  const unit = logical?.type === 'TIME' ? logical.unit : /^TIME_(.*)/.exec(converted ?? '')?.[1];
  if (!unit) return plainValue;
  return (value) => clockTime(Number(value) / PER_MILLISECOND[unit as 'MILLIS']);
}

function signedInteger(bytes: Uint8Array): bigint {
  const unsigned = bytes.reduce((sum, byte) => (sum << 8n) + BigInt(byte), 0n);
  return BigInt.asIntN(bytes.length * 8, unsigned);
}
