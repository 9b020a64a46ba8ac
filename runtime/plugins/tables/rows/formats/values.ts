// The values that Parquet and Arrow have, and JavaScript has not.

const strictly = new TextDecoder('utf-8', { fatal: true });

/** Older writers do not mark their text as such. Other bytes are given in hexadecimal. */
function fromBytes(bytes: Uint8Array): string {
  try {
    return strictly.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
}

/** A decimal without places is how many databases hold an id, so it stays exact. */
export function fromDecimal(unscaled: bigint | number, scale: number): bigint | number {
  return scale === 0 ? unscaled : Number(`${unscaled}e${-scale}`);
}

/** Such as 08:30:00. The hours can go past 24. */
export function clockTime(milliseconds: number): string {
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  return hours + new Date(milliseconds).toISOString().slice(-11, -1).replace('.000', '');
}

/** A value with plain lists for typed arrays, and text for bytes, at any depth. */
export function plainValue(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value ?? null;
  if (value instanceof Uint8Array) return fromBytes(value);
  if (value instanceof Map) return plainValue(Object.fromEntries(value));
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, plainValue);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plainValue(each)]));
}
