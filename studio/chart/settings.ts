// Writes what `link` of vizframe/filters has to be told of a table.
import { t } from '../texts/index.ts';
import { currenciesIn, type Field } from './fields.ts';
import { keyOf, lines, literal } from './writing.ts';

/** The lines inside the object. */
export function settingsOf(fields: Field[]): string {
  const units = byName(fields, 'unit');
  const periods = byName(fields, 'period');
  const currencies = currenciesIn(fields);
  const plain = fields.filter(({ type, role }) => type === 'number' && role !== 'measure');
  return lines(
    `  locale: ${literal(t.locale.value)},`,
    units && `  units: { ${units} },`,
    periods && `  periods: { ${periods} },`,
    plain.length > 0 && '  // Years and ids, whose digits are not grouped.',
    plain.length > 0 && `  plain: [${plain.map(({ name }) => literal(name)).join(', ')}],`,
    currencies &&
      '  // Currencies do not add up, so one counts: the chosen one, or else the most usual.',
    currencies && `  currency: ${literal(currencies.name)},`,
    omission(fields),
  );
}

export function omission(fields: Field[]): string {
  const wholes = byName(fields, 'whole');
  const why = '  // These rows sum up the others, which would then count twice.';
  return wholes && lines(why, `  omit: { ${wholes} },`);
}

function byName(fields: Field[], property: 'unit' | 'period' | 'whole'): string {
  const pairs = fields.flatMap(({ name, [property]: text }) =>
    text ? `${keyOf(name)}: ${literal(text)}` : [],
  );
  return pairs.join(', ');
}
