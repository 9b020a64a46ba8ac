// For writing a chart's code, with its words in the user's language.
import { t } from '../texts/index.ts';
import type { Field } from './fields.ts';

const ESCAPES: Record<string, string> = {
  '\\"': '"',
  "'": "\\'",
  '\u2028': '\\u2028',
  '\u2029': '\\u2029',
};

/** Any text as a string in JavaScript, in single quotes. */
export function quoted(text: string): string {
  const inner = JSON.stringify(text).slice(1, -1);
  return `'${inner.replace(/\\.|['\u2028\u2029]/g, (found) => ESCAPES[found] ?? found)}'`;
}

/** The same for a user's text. A viz that code seems to name would be shared along with that code. */
export const literal = (text: string) => quoted(text).replace(/(?<=['"`])@(?=\S+\/)/g, '\\x40');

/** A property's name, in quotes only where it needs them. Written plainly, `__proto__` would be no key. */
export function keyOf(name: string): string {
  if (name === '__proto__') return `[${literal(name)}]`;
  return /^\p{ID_Start}\p{ID_Continue}*$/u.test(name) ? name : literal(name);
}

type Part = string | false | undefined;

export const lines = (...all: Part[]) => all.filter(Boolean).join('\n');
export const paragraphs = (...all: Part[]) => `${all.filter(Boolean).join('\n\n')}\n`;

export const WITH_PLOT = { dependencies: { '@observablehq/plot': '^0.6.17' } };

export function manifestFiles(title: string, fields: object = {}) {
  return { 'package.json': `${JSON.stringify({ title, ...fields }, null, 2)}\n` };
}

/** A column's name and unit, as in "Rent (€)". */
export function withUnit({ name, unit }: Field): string {
  return unit && !name.includes(unit) ? `${name} (${unit})` : name;
}

/** What a bar's length is, as in "Sum of Rent (€)". With no field it is the number of rows. */
export function summaryLabel(value?: Field): string {
  return value
    ? t(`chart.label.${value.summary}`, { name: withUnit(value) })
    : t('chart.label.count');
}
