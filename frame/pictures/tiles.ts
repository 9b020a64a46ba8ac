// A board's picture is made of those that its tiles take of themselves: it may not look into them.
import type { Frame } from '../run/frame.ts';
import type { ShownTile } from '../run/protocol/board.ts';
import type { SnapshotOptions } from '../run/protocol/messages.ts';
import { parseSvg, prefixIds, setAttribute } from './nodes.ts';

/** By their frames. Empty for a viz that is no board. */
export async function picturesOfTiles({ tiles }: Frame, options: SnapshotOptions) {
  const pictures = new Map<Element, Blob>();
  const type = options.format === 'svg' ? 'image/svg+xml' : 'image/png';
  const take = async (tile: ShownTile) => {
    const picture = await tile.start()?.snapshot?.(options);
    const iframe = tile.body.querySelector('iframe');
    if (iframe && picture instanceof Blob)
      pictures.set(iframe, picture.slice(0, picture.size, type));
  };
  await Promise.all(tiles?.().map(take) ?? []);
  return pictures;
}

/** A tile's SVG file, at the place of its frame. */
export async function placeTile(iframe: Element, picture: Blob, prefix: string): Promise<Element> {
  const svg = parseSvg(await picture.text());
  prefixIds(svg, prefix);
  const { x, y } = iframe.getBoundingClientRect();
  setAttribute(svg, 'x', x);
  setAttribute(svg, 'y', y);
  return svg;
}
