import { IS_WEBGPU } from '../run/pages/picture-sources.ts';
import { asDataUrl, type Assets } from './assets.ts';
import { hasPixels } from './marks.ts';

type Media = HTMLCanvasElement & Partial<HTMLImageElement & HTMLVideoElement> & { data?: string };

/** Shows nothing, where an image with no source would show a frame. */
const NO_PICTURE = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>';

/** The pixels that a canvas can have on iOS. A phone's photograph has more. */
const MAX_AREA = 4096 ** 2;

/** What an image, a canvas, a video or a board's tile shows now, as a data: URL. */
export async function pictureOf(element: Element, assets: Assets): Promise<string> {
  const tile = assets.tiles.get(element);
  if (tile) return asDataUrl(tile);
  const { currentSrc, src, data, poster, played } = element as Media;
  // An image's file is sharp at any scale. One whose address has been revoked can still be drawn.
  const isFile = element.matches('img') && !currentSrc?.startsWith('blob:');
  const file = isFile ? currentSrc : played?.length === 0 && poster;
  if (file) return (await assets.embed(file)) ?? NO_PICTURE;
  if (Object.hasOwn(element, IS_WEBGPU) && !hasPixels(element as Media))
    assets.missing.add('a WebGPU canvas');
  try {
    return pixelsOf(element as Media);
  } catch {
    assets.missing.add(src || data || `a <${element.localName}>`);
    return NO_PICTURE;
  }
}

/** Throws if it cannot be drawn, or holds another site's pixels. */
function pixelsOf(source: Media): string {
  const width = source.naturalWidth ?? source.videoWidth ?? source.width;
  const height = source.naturalHeight ?? source.videoHeight ?? source.height;
  if (source.matches('img, canvas, video') && width * height === 0) return NO_PICTURE;
  const scale = Math.min(1, Math.sqrt(MAX_AREA / (width * height)));
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [width * scale, height * scale];
  canvas.getContext('2d')!.drawImage(source, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}
