// The addresses that a spec writes out.
import { isRecord, parseJsonc } from '../../base/syntax/json.ts';
import type { Mention } from '../../base/syntax/mentions.ts';

export interface Address {
  url: string;
  /** The keys that lead to it. */
  keys: string[];
  /** Otherwise it is an image's. */
  isData: boolean;
  /** The `format` beside it. */
  format?: unknown;
}

/** A column called `url` in these may say where a row came from. */
const NOT_SPEC = new Set(['values', 'datasets', 'usermeta']);

export function addressesIn(spec: unknown): Address[] {
  const found: Address[] = [];
  const places: [value: unknown, keys: string[], format?: unknown][] = [[spec, []]];
  for (const [value, keys, format] of places) {
    if (typeof value === 'string') {
      const at = keys.join('.');
      if (/\.url(\.value)?$/.test(at))
        found.push({ url: value, keys, format, isData: /(^|\.)data(\.\d+)?\.url$/.test(at) });
    } else if (isRecord(value) || Array.isArray(value)) {
      const beside = isRecord(value) ? value.format : undefined;
      for (const [key, inner] of Object.entries(value))
        if (!NOT_SPEC.has(key)) places.push([inner, [...keys, key], beside]);
    }
  }
  return found;
}

export function inSpec(text: string): Mention[] {
  return addressesIn(parseJsonc(text)).map(({ url }) => ({ text: url, kind: 'path' }));
}
