import { getOrMake } from '../../runtime/base/memo.ts';

export interface Color {
  /** Such as `#4682b4`. */
  hex: string;
  alpha: number;
}

const known = new Map<string, Color>();

/** A computed colour in sRGB, whichever space it is written in. */
export function readColor(css: string): Color {
  const plain = /^rgba?\((\d+), (\d+), (\d+)(?:, ([\d.]+))?\)$/.exec(css);
  if (plain) return { hex: hexOf(plain.slice(1, 4).map(Number)), alpha: Number(plain[4] ?? 1) };
  return getOrMake(known, css, paint);
}

function paint(css: string): Color {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  // A canvas would round the channels of a faint colour.
  const [alpha = '', amount = 1] = / \/ ([\d.]+)(?=\)$)/.exec(css) ?? [];
  context.fillStyle = css.replace(alpha, '');
  context.fillRect(0, 0, 1, 1);
  return { hex: hexOf([...context.getImageData(0, 0, 1, 1).data].slice(0, 3)), alpha: +amount };
}

function hexOf(channels: number[]): string {
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export const isClear = (css: string) =>
  css === 'none' || (!css.startsWith('url') && readColor(css).alpha === 0);

/** The element whose background fills the window. */
export function backgroundOwner({ documentElement, body } = document): Element {
  const { backgroundColor, backgroundImage } = getComputedStyle(documentElement);
  return body && isClear(backgroundColor) && backgroundImage === 'none' ? body : documentElement;
}

export function isDark(page: Document): boolean {
  const meta = page.querySelector<HTMLMetaElement>('meta[name="color-scheme"]');
  const own = getComputedStyle(page.documentElement).colorScheme;
  const schemes = own === 'normal' ? (meta?.content ?? '') : own;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)').matches;
  return schemes.includes('dark') && (prefersDark || !schemes.includes('light'));
}

/** What lies behind a page that has no background. */
export const paperColor = () => (isDark(document) ? '#121212' : '#ffffff');
