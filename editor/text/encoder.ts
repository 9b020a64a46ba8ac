// Browsers decode every legacy encoding, and encode none. This turns a decoder round, so that what
// is written is sure to be read back the same. Bytes are held in strings, one to a character.
import { latin1 } from '../../runtime/base/content.ts';
import { getOrMake } from '../../runtime/base/memo.ts';

/** A character that an encoding has no bytes for. */
export class Misfit extends Error {
  constructor(readonly character: string) {
    super(`The encoding has no "${character}".`);
  }
}

const bytesFrom = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** The first bytes of two. Where a character has two codes, other programs write the earlier here. */
const LEADS: Record<string, number[]> = {
  shift_jis: [...bytesFrom(0x81, 0xec), ...bytesFrom(0xef, 0xfc), 0xed, 0xee],
  big5: [...bytesFrom(0xa1, 0xfe), ...bytesFrom(0x81, 0xa0)],
  'euc-jp': bytesFrom(0x8e, 0xfe),
  'euc-kr': bytesFrom(0x81, 0xfe),
  gb18030: bytesFrom(0x81, 0xfe),
};

const tables = new Map<string, Map<string, string>>();

/** The bytes of some text, in an encoding of which ASCII is a part. Throws a `Misfit`. */
export function encode(text: string, encoding: string): string {
  if (encoding === 'utf-8') return latin1(new TextEncoder().encode(text));
  return text.replace(/\P{ASCII}/gu, (character) => {
    const bytes = getOrMake(tables, encoding, tableOf).get(character);
    if (bytes === undefined) throw new Misfit(character);
    return bytes;
  });
}

function tableOf(encoding: string): Map<string, string> {
  const pairs = (LEADS[encoding] ?? []).flatMap((lead) =>
    bytesFrom(0x40, 0xfe).map((second) => [lead, second]),
  );
  const codes = [...pairs, ...bytesFrom(0x80, 0xff).map((byte) => [byte])];
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, string>();
  for (const code of codes) {
    // The line end closes a code that is not whole.
    const text = decoder.decode(Uint8Array.of(...code, 0x0a), { stream: true }).slice(0, -1);
    if (!table.has(text)) table.set(text, String.fromCharCode(...code));
  }
  table.delete('\uFFFD');
  return table;
}
