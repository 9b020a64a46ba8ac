import { parseAllDocuments, type YAMLError } from 'yaml';
import {
  error,
  messageOf,
  rangeAt,
  warning,
  type Diagnostic,
} from '../../diagnostics/diagnostic.ts';
import type { Loaded } from '../loader.ts';
import { valueModule } from '../value-module.ts';

/** Imports YAML 1.2 as its value. A file of several documents gives an array of them. */
export function compileYaml(text: string): Loaded {
  const documents = parseAllDocuments(text, { merge: true, prettyErrors: false });
  const report =
    (make: typeof error) =>
    ({ message, pos }: YAMLError): Diagnostic =>
      make('bad-yaml', `Invalid YAML: ${message}.`, rangeAt(text, ...pos));
  // Later errors mostly follow from the first.
  const [mistake] = documents.flatMap((document) => document.errors);
  if (mistake) return { code: '', diagnostics: [report(error)(mistake)] };
  try {
    const values = documents.map((document): unknown => document.toJS());
    const value = values.length > 1 ? values : (values[0] ?? null);
    const diagnostics = documents.flatMap((document) => document.warnings).map(report(warning));
    return { ...valueModule(literal(value, []), value), diagnostics };
  } catch (thrown) {
    return { code: '', diagnostics: [error('bad-yaml', `Invalid YAML: ${messageOf(thrown)}.`)] };
  }
}

/** JavaScript for a value. JSON would lose `.inf`, `.nan`, and tagged dates, sets and bytes. */
function literal(value: unknown, parents: unknown[]): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (parents.includes(value)) throw new Error('An alias refers to a value that holds it');
  const inner = (item: unknown) => literal(item, [...parents, value]);
  if (Array.isArray(value)) return `[${value.map(inner).join(',')}]`;
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (value instanceof Set) return `new Set(${inner([...value])})`;
  if (value instanceof Map) return `new Map(${inner([...value])})`;
  if (value instanceof Uint8Array) return `new Uint8Array([${value.join(',')}])`;
  // Computed keys, so that `__proto__` is a key like any other.
  const entries = Object.entries(value).map(([key, item]) => `[${inner(key)}]:${inner(item)}`);
  return `{${entries.join(',')}}`;
}
