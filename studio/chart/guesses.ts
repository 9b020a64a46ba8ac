// What a table's cells leave open, a first chart takes from the browser's language.
import type { TableDescription } from 'vizframe';
import type { RowsOptions } from '../../runtime/plugins/tables/query.ts';
import { briefly, phrase, type Phrase } from '../texts/index.ts';

/** The options for the columns that would otherwise stay text, and a note for the user on each. */
export function settleChoices({ choices, columns }: TableDescription, locale: string) {
  const isText = (name: string) => columns.find((each) => each.name === name)?.type === 'text';
  const options: RowsOptions = {};
  const notes: Phrase[] = [];
  for (const [option, customs] of Object.entries(customsOf(locale))) {
    // With one value, the doubt is whether Jan-15 has a year at all, and no language tells that.
    const open = choices.filter(
      (choice) => choice.option === option && choice.values.length > 1 && isText(choice.column),
    );
    const value = customs.find((custom) => open.every(({ values }) => values.includes(custom)));
    if (open.length === 0 || !value) continue;
    Object.assign(options, { [option]: value });
    const names = briefly(open.map(({ column }) => `“${column}”`));
    notes.push(phrase(`table.guess.${value}`, { columns: names }));
  }
  return { options, notes };
}

/** The values of each option, the most usual first. Where the year is first, the month is before the day. */
function customsOf(locale: string) {
  const parts = new Intl.DateTimeFormat(locale).formatToParts();
  const first = parts.find(({ type }) => ['day', 'month', 'year'].includes(type))!.type;
  const hasComma = (0.5).toLocaleString(locale).includes(',');
  const orders = {
    day: ['dmy', 'mdy'],
    month: ['mdy', 'dmy'],
    year: ['ymd', 'mdy', 'dmy'],
  } as const;
  return {
    dates: orders[first as keyof typeof orders],
    decimal: [hasComma ? 'comma' : 'point'] as const,
  };
}
