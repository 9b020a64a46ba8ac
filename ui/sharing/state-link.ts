// The format of the state in an address, after `?state=`. One that was ever made must open for ever.
// In version 1, it is a `SharedState` as devalue writes it, packed as packed.ts says. devalue keeps
// what JSON would lose: dates, maps, sets, NaN, big integers and typed arrays.
// A person can write a JSON object in its place.
import { parse, stringify } from 'devalue';
import { isOrdinaryObject } from '../../runtime/base/equal.ts';
import { pack, PackingError, unpack, type PackedFormat } from './packed.ts';

export interface SharedState {
  /** What the state starts as. */
  first: unknown;
  /**
   * Values for keys to which the viz gives a default. It may set other things up as it does so,
   * behind a test of that key, so these wait until it has.
   */
  later: Record<string, unknown>;
}

const CODE = /[<>"'`=/\\\p{Cc}]|script:/iu;

const FORMAT: PackedFormat = { version: '1', subject: 'state' };

export async function encodeState({ first, later }: SharedState): Promise<string> {
  return pack(stringify({ first, later }), FORMAT);
}

export async function decodeState(text: string): Promise<SharedState> {
  if (!text.startsWith('{')) return unpack(text, FORMAT, readState);
  try {
    return { first: JSON.parse(text), later: {} };
  } catch (cause) {
    throw new PackingError('state', { kind: 'notJson' }, { cause });
  }
}

function readState(text: string): SharedState {
  const { first, later } = parse(text);
  if (!isOrdinaryObject(later)) throw new TypeError('It is not of the right shape.');
  return { first, later };
}

/** Whether it has text that could run as code, if the viz were to put it into HTML or an address. */
export function couldHoldCode(state: SharedState): boolean {
  return hasText(state, (text) => CODE.test(text));
}

/**
 * The same, for a page that cannot seal its viz, and has to ask the reader. It lets by the marks that
 * ordinary values have, where they can start no tag, address or call: d'Ivoire, N/A, <5.
 */
export function couldRunInPage(values: unknown): boolean {
  return hasText(values, (text) => {
    let rest = text.replace(/[<>]=?(?= ?\p{Sc}?\d)/gu, '');
    if (!/[(&%]/.test(text)) rest = rest.replace(/(?<=[\p{L}\p{N}])'/gu, '');
    if (!/^\s*([a-z][\w+.-]*:|\/)/i.test(text)) rest = rest.replace(/(?<![./:])\/(?![/*])/g, '');
    return CODE.test(rest);
  });
}

function hasText(value: unknown, isWanted: (text: string) => boolean): boolean {
  const parts = new Set([value]);
  // A Set's iterator also visits what is added on the way.
  for (const part of parts) {
    if (part instanceof Map || part instanceof Set) for (const inner of part) parts.add(inner);
    else if (Array.isArray(part) || isOrdinaryObject(part))
      for (const inner of Object.entries(part).flat()) parts.add(inner);
    else if (isWanted(String(part))) return true;
  }
  return false;
}
