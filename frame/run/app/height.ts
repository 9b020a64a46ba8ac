// How much height the content takes up, for a page that sizes this frame to it.
import { throttled } from '../../../runtime/base/throttle.ts';
import { later, pause } from '../scheduling.ts';

/** Milliseconds between two measurements. */
const PAUSE = 60;
/** How long a viz may take to answer a new size of its window, in milliseconds. */
const ANSWER_TIME = 400;
/** A change of the frame's height, in pixels, that tells whether the content follows it. */
const NUDGE = 8;
/** The most that a line adds below an inline picture, in pixels. */
const DESCENT = 8;

/** Where something ends in the window, and the margin that follows. */
interface End {
  edge: number;
  margin: number;
}

const NOTHING: End = { edge: -Infinity, margin: 0 };
const lower = (a: End, b: End) => (b.edge + b.margin > a.edge + a.margin ? b : a);

/** The body can be as high as the window, so it is what lies in it that counts. With nothing, it is 0. */
export function contentHeight(): number {
  const { body } = document;
  const { edge, margin } = body ? endOfContent(body) : NOTHING;
  return Math.max(0, Math.ceil(edge + margin + scrollY));
}

function endOfContent(parent: Element): End {
  const { edge, margin } = Array.from(parent.childNodes, endOf).reduce(lower, NOTHING);
  const style = getComputedStyle(parent);
  const [padding, own] = [parseFloat(style.paddingBottom), parseFloat(style.marginBottom)];
  if (padding > 0) return { edge: edge + margin + padding, margin: own };
  const gap = parent.getBoundingClientRect().bottom - edge;
  const hasLine = gap > 0 && gap <= DESCENT && parent.id !== 'viz-container';
  return { edge: hasLine ? edge + gap : edge, margin: Math.max(margin, own) };
}

function endOf(node: Node): End {
  if (!(node instanceof Element)) {
    const text = new Range();
    text.selectNode(node);
    const { height, bottom } = text.getBoundingClientRect();
    return height > 0 ? { edge: bottom, margin: 0 } : NOTHING;
  }
  const style = getComputedStyle(node);
  const isOpen = node instanceof HTMLElement && style.overflowY === 'visible';
  if (style.display === 'none') return NOTHING;
  if (style.display === 'contents' || (isOpen && node.id === 'viz-container'))
    return endOfContent(node);
  const box = node.getBoundingClientRect();
  if (isFloating(style, box)) return NOTHING;
  const own = { edge: box.bottom, margin: trailingMargin(node) };
  return isOpen && node.scrollHeight > node.clientHeight ? lower(own, endOfContent(node)) : own;
}

/** As a tooltip or a toolbar does, over the picture. */
function isFloating(style: CSSStyleDeclaration, { width, height }: DOMRect): boolean {
  if (4 * width * height > innerWidth * innerHeight) return false;
  const isTip =
    style.pointerEvents === 'none' || style.opacity === '0' || style.visibility === 'hidden';
  return style.position === 'fixed' || (style.position === 'absolute' && isTip);
}

/** The margin of a last child can reach through its parent. */
function trailingMargin(element: Element): number {
  const last = element instanceof HTMLElement && element.lastElementChild;
  const isFlush =
    last && last.getBoundingClientRect().bottom === element.getBoundingClientRect().bottom;
  const own = parseFloat(getComputedStyle(element).marginBottom) || 0;
  return isFlush ? Math.max(own, trailingMargin(last)) : own;
}

/** Calls `measure` now, and whenever the layout may have changed. A frame out of sight paints nothing, so it goes by a timer. */
export function watchLayout(measure: () => void): void {
  const schedule = throttled(() => (later(measure), PAUSE), later);
  new ResizeObserver(schedule).observe(document.documentElement);
  new MutationObserver(schedule).observe(document, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  });
  for (const type of ['resize', 'transitionend', 'animationend']) addEventListener(type, schedule);
  document.addEventListener('load', schedule, true);
  schedule();
}

/**
 * From now on, tells of each new height. Content that is sized by its window would make a frame that
 * is sized by it grow or shrink for ever. Such a frame is given back the height that it had.
 */
export function watchHeight(tell: (height: number) => void, measure = contentHeight): void {
  let last = { height: -1, frame: innerHeight, width: innerWidth };
  let resizedAt = 0;
  /** The frame's heights before each of the last changes that might have been answers to it. */
  let answered: number[] = [];
  let isFollowing = false;
  let isTrying = false;

  async function followsFrame(direction: number): Promise<boolean> {
    isTrying = true;
    tell(innerHeight - direction * NUDGE);
    await pause(ANSWER_TIME);
    isTrying = false;
    return Math.sign(measure() - last.height) === -direction;
  }

  async function check(): Promise<void> {
    const [before, height] = [last, measure()];
    if (isTrying || height === before.height) return;
    last = { height, frame: innerHeight, width: innerWidth };
    const direction = Math.sign(height - before.height);
    const mayAnswer =
      last.width === before.width &&
      Math.sign(last.frame - before.frame) === direction &&
      performance.now() - resizedAt < ANSWER_TIME;
    if (mayAnswer && isFollowing) return;
    answered = mayAnswer ? [...answered, before.frame] : [];
    if (answered.length < 2) return tell(height);
    const [first] = answered.splice(0);
    isFollowing = await followsFrame(direction);
    last = { ...last, height: measure(), frame: innerHeight };
    tell(isFollowing ? first! : last.height);
  }

  addEventListener('resize', () => (resizedAt = performance.now()));
  watchLayout(check);
}
