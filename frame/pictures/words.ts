// A page's HTML text as `<text>` elements, which a drawing program can edit.
import { ascentShare, measure } from './baseline.ts';
import type { Mark } from './marks.ts';
import { inCase, lineage, svgElement, XML } from './nodes.ts';
import { letteringOf, STYLE_ONLY } from './presentation.ts';

/** Characters of one node that stand side by side. */
interface Run {
  element: Element;
  text: string;
  left: number;
  right: number;
  baseline: number;
}

/** Whether SVG can letter an element's own text as the page does. */
export function isPlainlyLettered(element: Element): boolean {
  const { writingMode, webkitTextStrokeWidth } = getComputedStyle(element);
  return (
    writingMode === 'horizontal-tb' &&
    !parseFloat(webkitTextStrokeWidth) &&
    // What a closed `<details>` holds is laid out, and not shown.
    element.checkVisibility() &&
    !element.matches('details:not([open])') &&
    lineage(element).every((each) => getComputedStyle(each).backgroundClip !== 'text')
  );
}

/**
 * A `<text>` for each line in `view`. Its parts follow each other, so that they do not collide where
 * a program takes another font.
 */
export function wordsOf(texts: Mark[], view: DOMRect): Element[] {
  const lines: Run[][] = [];
  for (const run of texts.flatMap((mark) => runsOf(mark, view))) {
    const line = lines.at(-1);
    if (line && follows(run, line.at(-1)!)) line.push(run);
    else lines.push([run]);
  }
  return lines.map(textFor);
}

function follows(run: Run, before: Run): boolean {
  const blockOf = ({ element }: Run) =>
    lineage(element).find((each) => getComputedStyle(each).display !== 'inline');
  return (
    Math.abs(run.baseline - before.baseline) < 1 &&
    run.left > before.right - 1 &&
    blockOf(run) === blockOf(before) &&
    ![run, before].some(isRightToLeft)
  );
}

const isRightToLeft = ({ element }: Run) => getComputedStyle(element).direction === 'rtl';

function textFor(line: Run[]): Element {
  const first = line[0]!;
  const place = {
    x: rounded(isRightToLeft(first) ? first.right : first.left),
    y: rounded(first.baseline),
  };
  const text =
    line.length === 1
      ? svgElement('text', { ...place, ...attributesOf(first.element) }, first.text)
      : svgElement('text', place, ...line.map((run, index) => spanFor(run, line[index - 1])));
  // Or a drawing program would drop the space at the start of a part.
  if (line.length > 1 || first.text.includes('  '))
    text.setAttributeNS(XML, 'xml:space', 'preserve');
  return text;
}

function spanFor({ element, text, left }: Run, before?: Run): Element {
  const style = getComputedStyle(element);
  const gap = before ? left - before.right : 0;
  const { width } = measure(' ', style);
  const space = gap > width / 2 ? ' ' : '';
  const dx = rounded(gap - space.length * width);
  const attributes = { ...(Math.abs(dx) >= 0.5 && { dx }), ...attributesOf(element) };
  return svgElement('tspan', attributes, space + text);
}

const rounded = (pixels: number) => Number(pixels.toFixed(2));

function attributesOf(element: Element): Record<string, string> {
  const styles = lineage(element).map((each) => getComputedStyle(each));
  // The elements around a text do these to it, though it does not inherit them.
  const opacity = styles.reduce((product, each) => product * Number(each.opacity), 1);
  const line = styles.map((each) => each.textDecorationLine).find((each) => each !== 'none');
  const attributes = letteringOf(styles[0]!, opacity);
  if (line) attributes['text-decoration'] = line;
  for (const name of STYLE_ONLY) {
    if (name in attributes)
      attributes.style = `${attributes.style ?? ''}${name}:${attributes[name]};`;
    delete attributes[name];
  }
  return attributes;
}

function runsOf({ element, text: node }: Mark, view: DOMRect): Run[] {
  const style = getComputedStyle(element);
  const ascent = ascentShare(style);
  const runs: Run[] = [];
  let run: Run | undefined;
  let spaces = '';
  for (const [character, { left, right, top, width, height }] of charactersOf(node!, view)) {
    if (/[ \t\n\r]/.test(character)) {
      if (width > 0) spaces += ' ';
      // Only the page knows how wide such a gap is.
      if (
        (character === '\t' && /^(pre|break)/.test(style.whiteSpace)) ||
        style.textAlign === 'justify'
      )
        run = undefined;
      continue;
    }
    const baseline = top + height * ascent;
    if (run && Math.abs(baseline - run.baseline) < height / 2) {
      run.text += spaces + character;
      [run.left, run.right] = [Math.min(run.left, left), Math.max(run.right, right)];
    } else runs.push((run = { element, text: character, left, right, baseline }));
    spaces = '';
  }
  return runs.map((each) => ({ ...each, text: inCase(each.text, style.textTransform) }));
}

/** The characters of a text node that are level with `view`, each with its box. */
function* charactersOf(node: Text, view: DOMRect): Generator<[string, DOMRect]> {
  const range = document.createRange();
  for (const { 0: character, index } of node.data.matchAll(/.\p{M}*/gsu)) {
    range.setStart(node, index);
    range.setEnd(node, index + character.length);
    // The first character of a line may also have an empty box at the end of the line before.
    const box = [...range.getClientRects()].at(-1);
    if (box && box.top > view.bottom) return;
    if (box && box.bottom > view.top) yield [character, box];
  }
}
