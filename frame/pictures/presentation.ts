// An SVG element's computed style, as the attributes that drawing programs read.
import { readColor } from './color.ts';

export type Presentation = Record<string, string>;

// The properties, with the values that need no saying. Children inherit those up to `EFFECTS`.
const PAINT = {
  fill: '#000000',
  'fill-opacity': '1',
  'fill-rule': 'nonzero',
  stroke: 'none',
  'stroke-opacity': '1',
  'shape-rendering': 'auto',
  visibility: 'visible',
};
const STROKE = {
  'stroke-width': '1',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-miterlimit': '4',
  'stroke-dasharray': 'none',
  'stroke-dashoffset': '0',
  'paint-order': 'normal',
};
const LINES = {
  'clip-rule': 'nonzero',
  'marker-start': 'none',
  'marker-mid': 'none',
  'marker-end': 'none',
};
const LETTERING = {
  'font-family': '',
  'font-size': '',
  'font-weight': '400',
  'font-style': 'normal',
  'font-variant': 'normal',
  'letter-spacing': 'normal',
  'word-spacing': '0',
  'text-anchor': 'start',
  'text-shadow': 'none',
  'writing-mode': 'horizontal-tb',
  direction: 'ltr',
  'image-rendering': 'auto',
};
const INHERITED: Presentation = { ...PAINT, ...STROKE, ...LINES, ...LETTERING };

const EFFECTS = {
  opacity: '1',
  'clip-path': 'none',
  mask: 'none',
  filter: 'none',
  'mix-blend-mode': 'normal',
  'vector-effect': 'none',
};
export const NOT_INHERITED: Presentation = {
  ...EFFECTS,
  'stop-color': '#000000',
  'stop-opacity': '1',
  'flood-color': '#000000',
  'flood-opacity': '1',
  'text-decoration': 'none',
};

/** A chart can have a hundred thousand shapes, so only what bears on each is read. */
const NAMES = {
  all: Object.keys({ ...INHERITED, ...NOT_INHERITED }),
  line: Object.keys({ ...PAINT, ...STROKE, ...LINES, ...EFFECTS }),
  shape: Object.keys({ ...PAINT, ...STROKE, ...EFFECTS }),
};

/** These have no attribute. */
export const STYLE_ONLY = new Set(['mix-blend-mode', 'text-shadow', 'font-variant']);

/** For a shorthand, the part of it that says all that SVG 1.1 can. */
const READ_FROM: Presentation = { mask: 'mask-image', 'text-decoration': 'text-decoration-line' };

/** SVG 1.1 has no alpha in a colour, and a property beside it instead. */
const OPACITIES = Object.entries({
  fill: 'fill-opacity',
  stroke: 'stroke-opacity',
  'stop-color': 'stop-opacity',
  'flood-color': 'flood-opacity',
});

export function presentationOf({ localName }: Element, style: CSSStyleDeclaration): Presentation {
  const isShape = /^(circle|ellipse|rect)$/.test(localName);
  const names = isShape
    ? NAMES.shape
    : /^(path|line|poly\w+)$/.test(localName)
      ? NAMES.line
      : NAMES.all;
  const values: Presentation = {};
  for (const name of names)
    values[name] = plain(name, style.getPropertyValue(READ_FROM[name] ?? name));
  for (const [name, opacity] of OPACITIES) {
    const paint = values[name];
    if (!paint || /^(none|url|context-)/.test(paint)) continue;
    const { hex, alpha } = readColor(paint);
    values[name] = hex;
    if (alpha < 1) values[opacity] = String(Number(values[opacity]) * alpha);
  }
  return values;
}

/** How HTML text is lettered, without the values that need no saying. */
export function letteringOf(style: CSSStyleDeclaration, opacity: number): Presentation {
  const { hex, alpha } = readColor(style.webkitTextFillColor);
  const values: Presentation = { fill: hex, 'fill-opacity': String(alpha * opacity) };
  for (const name in LETTERING)
    if (name !== 'text-anchor') values[name] = plain(name, style.getPropertyValue(name));
  const attributes: Presentation = {};
  present(attributes, values);
  return attributes;
}

/** Puts into an element's attributes the values that differ from what it would have anyway. */
export function present(
  attributes: Partial<Presentation>,
  values: Presentation,
  inherited = INHERITED,
): void {
  for (const name in values) {
    // What a `<use>` shows inherits from the `<use>`, so a value that was said must stay said.
    const wasSaid = name in attributes && attributes[name] !== 'inherit';
    if (wasSaid || values[name] !== (NOT_INHERITED[name] ?? inherited[name]))
      attributes[name] = values[name]!;
  }
}

function plain(name: string, value: string): string {
  if (value.startsWith('url')) return value.replace(/^url\("[^#"]*#(.+?)"\)/, 'url(#$1)');
  const isLengths = value.endsWith('px') && !STYLE_ONLY.has(name) && name !== 'font-family';
  return isLengths ? value.replaceAll('px', '') : value;
}
