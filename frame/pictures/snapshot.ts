// Pictures are made without a library. Those that picture a page put its HTML into a <foreignObject>,
// which drawing programs do not show, and add elements to the page, which the viz's observers see.
// For a PNG, modern-screenshot 4.7 throws in inline mode, and snapdom 3.3 is far larger and moves content.
import { vizError, warning } from '../../runtime/base/diagnostic.ts';
import type { Frame } from '../run/frame.ts';
import type { SnapshotOptions } from '../run/protocol/messages.ts';
import { Assets } from './assets.ts';
import { pixelSize, rasterize, tooLarge } from './raster.ts';
import { picturesOfTiles } from './tiles.ts';
import { vectorize } from './vector.ts';

/** The longest side of a canvas that is tried. */
const MAX_SIDE = 16_384;

/** A picture of what the frame's window shows. */
export async function snapshot(frame: Frame, { format, scale }: Required<SnapshotOptions>) {
  const [width, height] = pixelSize(scale);
  if (width * height === 0 || !document.documentElement.checkVisibility()) {
    throw vizError(
      'not-shown',
      'The viz is hidden or has no size, so there is nothing to picture.',
    );
  }
  if (Math.max(width, height) > MAX_SIDE) throw tooLarge(scale, `and a side can have ${MAX_SIDE}`);
  await document.fonts.ready;
  const assets = new Assets();
  assets.tiles = await picturesOfTiles(frame, { format, scale });
  const picture = await (format === 'svg' ? vectorize : rasterize)(scale, assets);
  if (assets.missing.size > 0)
    frame.reporter.send(warning('picture-incomplete', lacking([...assets.missing])));
  return picture;
}

function lacking(names: string[]): string {
  const more = names.length > 3 ? ` and ${names.length - 3} more` : '';
  return `The picture lacks what a page may show but not read: ${names.slice(0, 3).join(', ')}${more}. Add such files to the viz, with fonts in @font-face rules, or serve them with CORS headers.`;
}
