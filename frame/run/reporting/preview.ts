// Small copies of any value, which can be sent to the page.

const MAX_DEPTH = 6;
const MAX_ITEMS = 100;
const MAX_VALUES = 1000;
const MAX_CHARACTERS = 10_000;

/** A copy as plain data, cut to a size. What cannot be copied is described in words. */
export function preview(root: unknown): unknown {
  let values = MAX_VALUES;
  let characters = MAX_CHARACTERS;
  const ancestors: object[] = [];

  function copy(value: unknown): unknown {
    values--;
    if (typeof value === 'string') {
      const room = Math.max(characters, 40);
      characters -= value.length;
      return value.length > room
        ? `${value.slice(0, room)}… ${value.length - room} more characters`
        : value;
    }
    if (typeof value === 'function') return `[Function ${value.name || '(anonymous)'}]`;
    if (typeof value === 'symbol') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.includes(value)) return '[Circular]';
    if (value instanceof Date) return new Date(value);
    if (value instanceof Error || value instanceof RegExp || value instanceof URL)
      return copy(String(value));
    if (value instanceof Element) return `<${value.localName}${value.id && `#${value.id}`}>`;
    if (value instanceof Node || value === window || ancestors.length >= MAX_DEPTH || values < 0) {
      return `[${value.constructor?.name ?? 'Object'}]`;
    }
    ancestors.push(value);
    const copied =
      Symbol.iterator in value && !('next' in value)
        ? copyItems(value as Iterable<unknown>)
        : copyKeys(value);
    ancestors.pop();
    return copied;
  }

  function copyItems(items: Iterable<unknown> & { length?: number; size?: number }): unknown[] {
    const copied = [];
    for (const item of items) {
      if (copied.length === MAX_ITEMS || values < 0) {
        const size = items.length ?? items.size;
        return [...copied, size ? `… ${size - copied.length} more items` : '…'];
      }
      copied.push(copy(item));
    }
    return copied;
  }

  function copyKeys(object: object): object {
    const keys = Object.keys(object);
    const entries = keys.slice(0, MAX_ITEMS).map((key) => {
      // A getter could do anything. Those of frame/edit/hot/config.ts say what they would give.
      const { get, value } = Object.getOwnPropertyDescriptor(object, key)!;
      return [key.slice(0, 200), copy(get ? (Reflect.get(get, 'preview') ?? '[Getter]') : value)];
    });
    if (keys.length > MAX_ITEMS) entries.push(['…', `${keys.length - MAX_ITEMS} more keys`]);
    return Object.fromEntries(entries);
  }

  try {
    return copy(root);
  } catch {
    return '[Unreadable]';
  }
}

/** Previews as one line, with `%s` and its like filled in as a console does. */
export function textOf([first, ...rest]: unknown[]): string {
  const show = (value: unknown) =>
    typeof value === 'object' && value ? JSON.stringify(value, spelledOut) : String(value);
  const start =
    typeof first === 'string'
      ? first.replace(/%[sdifoOc]/g, (code) => {
          if (rest.length === 0) return code;
          const value = rest.shift();
          return code === '%c' ? '' : show(value);
        })
      : show(first);
  return [start, ...rest.map(show)].join(' ');
}

/** JSON would refuse a bigint, and write `NaN` as `null`. */
function spelledOut(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}
