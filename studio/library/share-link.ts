// The format of a share link's fragment. A link that was ever made must open for ever.
//
//   <version>.<length of data>.<data>
//
// In version 1, the data is a `SharedJson` in UTF-8, compressed with zlib, in base64url. The length
// tells a link that was cut short from one that is damaged.
import type { Files } from 'vizframe';
import { fromBase64, toBase64 } from '../../runtime/shared/files.ts';
import { fromJsonContent, toJsonContent } from '../content.ts';
import type { JsonContent } from '../content.ts';
import { mapValues } from '../dictionary.ts';
import { checkPath } from './check-path.ts';

interface SharedJson {
  title: string;
  files: Record<string, JsonContent>;
  /** The vizzes that it imports, directly or not, by import name. */
  vizzes: Record<string, Record<string, JsonContent>>;
}

interface Shared {
  title: string;
  files: Files;
  carried: Record<string, Files>;
}

const VERSION = '1';
/** Firefox, the strictest of the browsers that state a limit, takes 1 MB. */
const MAX_LENGTH = 500_000;
const MAX_UNPACKED_BYTES = 100 * 1024 * 1024;

const count = (number: number) => number.toLocaleString('en');

export async function encodeLink({ title, files, carried }: Shared): Promise<string> {
  const json: SharedJson = {
    title,
    files: mapValues(files, toJsonContent),
    vizzes: mapValues(carried, (each) => mapValues(each, toJsonContent)),
  };
  const text = new Blob([JSON.stringify(json)]);
  if (text.size > MAX_UNPACKED_BYTES) throw tooLong('it holds more than 100 MB');
  const packed = new Response(text.stream().pipeThrough(new CompressionStream('deflate')));
  const base64 = toBase64(new Uint8Array(await packed.arrayBuffer()));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (data.length > MAX_LENGTH) {
    throw tooLong(`it needs ${count(data.length)} characters, of at most ${count(MAX_LENGTH)}`);
  }
  return `${VERSION}.${data.length}.${data}`;
}

function tooLong(reason: string): Error {
  return new Error(`This viz is too long for a link: ${reason}. Download it as a zip instead.`);
}

export async function decodeLink(fragment: string): Promise<Shared> {
  const [version = '', length, rest = ''] = fragment.split('.');
  if (/^\d+$/.test(version) && version !== VERSION) {
    throw new Error('This link was made by a newer vizframe. Update this site to open it.');
  }
  if (rest === '' || rest.length < Number(length)) {
    const amount = rest && `: ${count(rest.length)} of ${count(Number(length))} characters came`;
    throw new Error(`This link was cut short${amount}. Ask for it again, or for a zip.`);
  }
  try {
    // Whatever follows the data, such as the bracket that closed a sentence, is not part of it.
    const base64 = rest.slice(0, Number(length)).replaceAll('-', '+').replaceAll('_', '/');
    return sharedFrom(JSON.parse(await unpack(fromBase64(base64))));
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    throw new Error('This link is damaged. Ask for it again, or for a zip.', { cause });
  }
}

async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MAX_UNPACKED_BYTES) {
      await reader.cancel();
      throw new RangeError('This link unpacks to more than the limit of 100 MB.');
    }
    chunks.push(read.value);
  }
  return new Blob(chunks).text();
}

/** Throws for anything that is not of the right shape. */
function sharedFrom({ title, files, vizzes }: SharedJson): Shared {
  const filesFrom = (json: SharedJson['files']) =>
    mapValues(json, (content, path) => {
      checkPath(path);
      return fromJsonContent(content);
    });
  Object.keys(vizzes).forEach(checkPath);
  return { title: title.trim(), files: filesFrom(files), carried: mapValues(vizzes, filesFrom) };
}
