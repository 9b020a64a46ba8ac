import { fromBase64 } from '../../runtime/base/content.ts';
import { vizError } from '../../runtime/base/diagnostic.ts';
import { pause } from '../run/scheduling.ts';
import type { Assets } from './assets.ts';
import { paperColor } from './color.ts';
import { imageOf, WHOLE } from './page-copy.ts';
import { viewOf } from './view.ts';

/** Milliseconds. */
const INNER_FILES_WAIT = 100;

/** The window as a PNG, with `scale` pixels for each of the page's. */
export async function rasterize(scale: number, assets: Assets, part = WHOLE): Promise<Blob> {
  const [width, height] = pixelSize(scale);
  const image = document.createElement('img');
  const source = await imageOf(document, assets, part);
  image.src = source;
  await image.decode();
  if (source.includes(';base64,')) {
    // Older WebKit says that an SVG is decoded before the fonts and images in it are.
    new OffscreenCanvas(1, 1).getContext('2d')!.drawImage(image, 0, 0, 1, 1);
    await pause(INNER_FILES_WAIT);
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d')!;
  context.fillStyle = part.shows(document.documentElement) ? paperColor() : 'transparent';
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0, width, height);
  // `toBlob` waits for the page to be idle, which one with an animation never is.
  const [, png] = canvas.toDataURL().split(',');
  // A canvas over the browser's limit takes all calls, and stays empty. iOS has the lowest.
  if (!png) throw tooLarge(scale, 'which is more than this browser can draw');
  return new Blob([fromBase64(png)], { type: 'image/png' });
}

export function tooLarge(scale: number, reason: string): Error {
  const message = `The picture would be ${pixelSize(scale).join(' × ')} pixels, ${reason}. Lower \`scale\`.`;
  return vizError('picture-too-large', message);
}

export function pixelSize(scale: number): [width: number, height: number] {
  const { width, height } = viewOf();
  return [Math.ceil(width * scale), Math.ceil(height * scale)];
}
