// Text as it travels in an address.
//
//   <version>.<length of data>.<data>
//
// The data is the text in UTF-8, compressed with zlib, in base64url. The length tells an address
// that was cut short from one that is damaged.
import { fromBase64, toBase64 } from '../../runtime/base/content.ts';

/** Firefox, the strictest of the browsers that state a limit, takes 1 MB. */
const MAX_LENGTH = 500_000;
export const MAX_MEGABYTES = 100;
const MAX_UNPACKED_BYTES = MAX_MEGABYTES * 1024 ** 2;

export interface PackedFormat {
  version: string;
  /** What its failures speak of. */
  subject: 'link' | 'state';
}

type Fault =
  | { kind: 'newer' | 'cut' | 'damaged' | 'notJson' | 'overSize' | 'overUnpacked' }
  | { kind: 'overLength'; length: number; limit: number }
  | { kind: 'cutAt'; length: number; received: number };

/** Says what is wrong as data, for an interface to put in its own words. */
export class PackingError extends Error {
  constructor(
    readonly subject: PackedFormat['subject'],
    readonly fault: Fault,
    options?: ErrorOptions,
  ) {
    super(`The ${subject} cannot travel in an address (${fault.kind}).`, options);
  }
}

export async function pack(text: string, { version, subject }: PackedFormat): Promise<string> {
  const blob = new Blob([text]);
  if (blob.size > MAX_UNPACKED_BYTES) throw new PackingError(subject, { kind: 'overSize' });
  const packed = new Response(blob.stream().pipeThrough(new CompressionStream('deflate')));
  const base64 = toBase64(new Uint8Array(await packed.arrayBuffer()));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (data.length > MAX_LENGTH) {
    throw new PackingError(subject, { kind: 'overLength', length: data.length, limit: MAX_LENGTH });
  }
  return `${version}.${data.length}.${data}`;
}

/** @param read makes a value of the text, or throws if that is not of the right shape */
export async function unpack<Value>(
  packed: string,
  { subject, ...format }: PackedFormat,
  read: (text: string) => Value,
): Promise<Value> {
  const [version = '', length, rest = ''] = packed.split('.');
  if (/^\d+$/.test(version) && version !== format.version) {
    throw new PackingError(subject, { kind: 'newer' });
  }
  if (rest === '') throw new PackingError(subject, { kind: 'cut' });
  if (rest.length < Number(length)) {
    const lengths = { received: rest.length, length: Number(length) };
    throw new PackingError(subject, { kind: 'cutAt', ...lengths });
  }
  try {
    // Whatever follows the data, such as the bracket that closed a sentence, is not part of it.
    const base64 = rest.slice(0, Number(length)).replaceAll('-', '+').replaceAll('_', '/');
    const text = await inflate(fromBase64(base64));
    if (text !== undefined) return read(text);
  } catch (cause) {
    throw new PackingError(subject, { kind: 'damaged' }, { cause });
  }
  throw new PackingError(subject, { kind: 'overUnpacked' });
}

/** Gives undefined as soon as the text is past the limit. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MAX_UNPACKED_BYTES) return void (await reader.cancel());
    chunks.push(read.value);
  }
  return new Blob(chunks).text();
}
