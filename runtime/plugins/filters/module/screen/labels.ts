// Finds the room that an axis needs, which Plot does not.
import { memo } from '../../../../base/memo.ts';
import { lazyValue } from '../data/lazy-value.ts';

/** As style.css has it for a plot. */
const FONT = '12px system-ui, sans-serif';
/** Between a label and its axis, and beyond the label. */
const PADDING = 12;

const canvas = lazyValue(() =>
  Object.assign(new OffscreenCanvas(1, 1).getContext('2d')!, { font: FONT }),
);
const widthOf = memo(String, (text: string) => canvas().measureText(text).width);

/**
 * The margin that the labels need, up to `most` pixels, and a function that breaks one that is
 * wider than that into lines. `lines` is how many each needs room for: a long label
 * can reach into the room of short neighbours.
 */
export function fitLabels(labels: Iterable<unknown>, most = Infinity) {
  const linesOf = (label: unknown) => broken(String(label), most - PADDING);
  const all = Array.from(labels, linesOf);
  const widest = all.flat().reduce((width, line) => Math.max(width, widthOf(line)), 0);
  return {
    margin: Math.ceil(widest) + PADDING,
    lines: all.reduce(
      (need, { length }, at) => Math.max(need, (length + (all[at - 1]?.length ?? 1)) / 2),
      1,
    ),
    wrap: (label: unknown) => linesOf(label).join('\n'),
  };
}

/** Every label, or every second and so on: as many as fit side by side in so many pixels. */
export function spacedLabels<Label>(labels: Label[], width: number): Label[] {
  const step = Math.ceil((fitLabels(labels).margin * labels.length) / Math.max(1, width));
  return labels.filter((_, index) => index % step === 0);
}

/** A label of more lines would leave no room for the other bars. */
const MOST_LINES = 3;

function broken(text: string, width: number): string[] {
  if (widthOf(text) <= width && !text.includes('\n')) return [text];
  const lines = [''];
  for (const piece of piecesOf(text.replace(/\s+/g, ' '), width)) {
    const line = lines.at(-1)!;
    if (!line || widthOf((line + piece).trimEnd()) <= width) lines[lines.length - 1] += piece;
    else if (lines.length < MOST_LINES) lines.push(piece);
    else return lines.with(-1, `${[...line].slice(0, -1).join('')}…`).map((each) => each.trim());
  }
  return lines.map((line) => line.trim());
}

/** Words, and the letters of a word that is too wide by itself. */
function piecesOf(text: string, width: number): string[] {
  const lettersOf = (word: string) =>
    Array.from(new Intl.Segmenter().segment(word), ({ segment }) => segment);
  return text
    .split(/(?<=[ /-])/)
    .flatMap((word) => (widthOf(word) > width ? lettersOf(word) : word));
}
