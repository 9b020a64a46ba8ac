// Many drawing programs ignore the properties that set a text's baseline, and would show it too high.

export const BASELINE_PROPERTIES = ['dominant-baseline', 'alignment-baseline'];

/** A canvas rounds a font's measures to whole pixels, so it is asked about a large one. */
const MEASURED_SIZE = 1000;

let ruler: OffscreenCanvasRenderingContext2D | undefined;

/** How far those properties have moved a `<text>` down. */
export function baselineShift(text: Element): number {
  const style = getComputedStyle(text.querySelector('tspan, textPath') ?? text);
  const { dominantBaseline, alignmentBaseline = 'auto' } = style;
  const baseline = /^(auto|baseline)$/.test(alignmentBaseline)
    ? dominantBaseline
    : alignmentBaseline;
  if (baseline === 'auto') return 0;
  const x = measure('x', style, `${MEASURED_SIZE}px`);
  const [ascent, descent] = [x.fontBoundingBoxAscent, x.fontBoundingBoxDescent];
  const shifts: Record<string, number> = {
    middle: x.actualBoundingBoxAscent / 2,
    central: (ascent - descent) / 2,
    hanging: ascent * 0.8,
    mathematical: ascent / 2,
    'before-edge': ascent,
    'after-edge': -descent,
    ideographic: -descent,
  };
  const shift = (shifts[baseline.replace('text-', '')] ?? 0) / MEASURED_SIZE;
  return Number((shift * parseFloat(style.fontSize)).toFixed(2));
}

/** How far down the box of a line's characters their baseline is, from 0 to 1. */
export function ascentShare(style: CSSStyleDeclaration): number {
  const { fontBoundingBoxAscent, fontBoundingBoxDescent } = measure('x', style);
  return fontBoundingBoxAscent / (fontBoundingBoxAscent + fontBoundingBoxDescent);
}

export function measure(text: string, style: CSSStyleDeclaration, size = style.fontSize) {
  ruler ??= new OffscreenCanvas(1, 1).getContext('2d')!;
  ruler.font = `${style.fontStyle} ${style.fontWeight} ${size} ${style.fontFamily}`;
  return ruler.measureText(text);
}
