// Gives edited text the form that its file had: the encoding, the byte-order mark and the line ends.
import {
  contentOf,
  decode,
  fromLatin1,
  latin1,
  plainText,
  type Content,
  encodeUtf16,
} from '../../runtime/base/content.ts';
import { markedBy } from '../../runtime/base/encodings/signs.ts';
import { encode } from './encoder.ts';

/**
 * What a file holds once its text is `text`: a string if that is UTF-8. A line that has not changed keeps its very bytes, even
 * those that the encoding cannot read. Throws a `Misfit`.
 */
export function rewrite(given: Content, encoding: string, text: string): Content {
  const content = encoding === 'utf-8' && typeof given !== 'string' ? contentOf(given) : given;
  if (typeof content === 'string') {
    const mark = content.startsWith('\uFEFF') ? '\uFEFF' : '';
    if (!mark && !content.includes('\r')) return text;
    return mark + rewriteLines(content.slice(mark.length), plainText(content), text);
  }
  const old = decode(content, encoding);
  const hasMark = markedBy(content) !== undefined;
  if (encoding.startsWith('utf-16')) {
    const lines = rewriteLines(old, plainText(old), text);
    return encodeUtf16(hasMark ? `\uFEFF${lines}` : lines, encoding === 'utf-16le');
  }
  const raw = latin1(content);
  const mark = raw.slice(0, hasMark ? 3 : 0);
  const write = (line: string) => encode(line, encoding);
  return fromLatin1(mark + rewriteLines(raw.slice(mark.length), plainText(old), text, write));
}

/** A file as UTF-8 would hold it, with its own line ends. */
export function asUtf8(content: Content, encoding: string): string {
  return typeof content === 'string' ? content : decode(content, encoding);
}

/** `raw` is the file, `before` its text, and `write` gives a new line the form of those in `raw`. */
function rewriteLines(
  raw: string,
  before: string,
  after: string,
  write = (line: string) => line,
): string {
  const rawLines = raw.split(/\r\n?|\n/);
  const ends = raw.match(/\r\n?|\n/g) ?? [];
  const [old, now] = [before.split('\n'), after.split('\n')];
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const changed = old.slice(head, old.length - tail);
  const moved = new Map(changed.map((line, at) => [line, rawLines[head + at]]));

  let result = '';
  let lastEnd = '';
  for (const [at, line] of now.entries()) {
    const isInTail = at >= now.length - tail;
    const from = isInTail ? at + old.length - now.length : at;
    result += at < head || isInTail ? rawLines[from] : (moved.get(line) ?? write(line));
    if (at === now.length - 1) break;
    const end = ends[Math.min(from, ends.length - 1)] ?? '\n';
    // An LF straight after a CR would make one line end of the two.
    result += lastEnd = line === '' && lastEnd + end === '\r\n' ? '\r\n' : end;
  }
  return result;
}
