// What the controls of a first chart offer.
import { t } from '../texts/index.ts';
import type { Field } from './fields.ts';

export const MARKS = ['line', 'dot', 'bar'] as const;
const SUMMARIES = ['sum', 'mean', 'median', 'min', 'max', 'count'] as const;

export type Option = (typeof MARKS)[number] | (typeof SUMMARIES)[number] | 'automatic';

export const wordFor = (option: Option) => t(`chart.option.${option}`);

export function numbersIn(fields: Field[]): Field[] {
  return ['measure', 'id'].flatMap((role) => fields.filter((each) => each.role === role));
}

/** Where only some columns add up, the summary can follow the chosen one. */
export function summariesFor(fields: Field[]): Option[] {
  const isMixed = new Set(numbersIn(fields).map(({ summary }) => summary)).size > 1;
  return isMixed ? ['automatic', ...SUMMARIES] : [...SUMMARIES];
}
