// A state can hold more than JSON can. These let it be edited as JSON without losing the rest.
import { isOrdinaryObject } from '../../runtime/base/equal.ts';

/** Throws for a state that refers to itself. */
export function stateToJson(state: unknown): string {
  return JSON.stringify(state, asJson, 2) ?? 'null';
}

/** Parses edited JSON. What the edit left alone stays as it was in `original`. */
export function stateFromJson(json: string, original: unknown): unknown {
  return restore(JSON.parse(json), original);
}

function asJson(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'bigint' ? String(value) : value;
}

function restore(edited: unknown, original: unknown): unknown {
  if (original === undefined) return edited;
  if (stateToJson(edited) === stateToJson(original)) return original;
  if (original instanceof Date && typeof edited === 'string' && Date.parse(edited)) {
    return new Date(edited);
  }
  if (Array.isArray(edited)) return restoreList(edited, original);
  if (!isOrdinaryObject(edited) || !isOrdinaryObject(original)) return edited;
  return Object.fromEntries(
    Object.entries(edited).map(([key, value]) => [
      key,
      Object.hasOwn(original, key) ? restore(value, original[key]) : value,
    ]),
  );
}

function restoreList(edited: unknown[], original: unknown): unknown {
  if (!(Array.isArray(original) || original instanceof Set || original instanceof Map)) {
    return edited;
  }
  const before: unknown[] = [...original];
  const texts = before.map(stateToJson);
  const byText = new Map(texts.map((text, index) => [text, before[index]]));
  const items = edited.map((item, index) => {
    const text = stateToJson(item);
    // An item moves when one before it is added or deleted.
    const hasMoved = text !== texts[index] && byText.has(text);
    return hasMoved ? byText.get(text) : restore(item, before[index]);
  });
  if (original instanceof Map) return new Map(items as [unknown, unknown][]);
  return original instanceof Set ? new Set(items) : items;
}
