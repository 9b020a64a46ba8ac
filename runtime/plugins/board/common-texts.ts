// A board carries its tiles' pages, and those have long texts in common: a package, a small table,
// a module that all import. The board has each once, among its notes, and the pages have a mark.
import { getOrMake } from '../../base/memo.ts';
import { json } from '../../build/document.ts';

/** A number follows each. They differ, since the page of a board in a tile has notes of its own. */
const [NOTE, MARK] = ['~vizframe/texts/', 'vizframe:text-5d0c81e7-'];
const MARKS = new RegExp(`"${MARK}(\\d+)"`, 'g');
const LONG = 1000;

/** Gives a function that puts a long text among the notes, and gives its mark. */
export function textKeeper(notes: Record<string, string>): (text: string) => string {
  const numbers = new Map<string, number>();
  return (text) => {
    if (text.length < LONG) return text;
    const number = getOrMake(numbers, text, () => numbers.size);
    notes[NOTE + number] = text;
    return MARK + number;
  };
}

/** A tile's page, with its texts in place of their marks. */
export function withTexts(page: string, notes: Record<string, string>): string {
  return page.replace(MARKS, (_, number: string) => json(notes[NOTE + number]));
}
