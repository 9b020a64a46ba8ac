// An asset is bytes that a module needs, such as a table's columns. They stay bytes all the way.
import { originalContent, type Served } from '../base/encoded.ts';
import type { Build } from './build.ts';

/** The folder of the assets, from the viz's root. */
const FOLDER = '~vizframe/assets/';

/** From this length, writing a file into a page or to storage holds up the first picture. */
const BULKY = 500_000;

export function isAssetId(id: string): boolean {
  return id.startsWith(FOLDER);
}

/** The same bytes have the same id, in any viz. This goes by words, as there can be many megabytes. */
export function assetId(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // As two variables of the loop, these take Chromium six times as long.
  const hash = Int32Array.of(0x811c9dc5, bytes.length);
  function add(word: number): void {
    const low = Math.imul(hash[0]! ^ word, 0x9e3779b1);
    hash[0] = low ^ (low >>> 15);
    const high = Math.imul(hash[1]! ^ hash[0], 0x85ebca6b);
    hash[1] = high ^ (high >>> 13);
  }
  const end = bytes.length & ~3;
  for (let at = 0; at < end; at += 4) add(view.getInt32(at, true));
  if (end < bytes.length) add(bytes.subarray(end).reduce((sum, byte) => (sum << 8) | byte));
  return `${FOLDER}${Array.from(hash, (half) => (half >>> 0).toString(36)).join('-')}.bin`;
}

/**
 * The large files that assets were made from. Like the assets, they are neither stored nor written
 * into a page: the tab that has the Build lends them to whoever asks.
 */
export function bulkySources({ assets, files, plan }: Build): string[] {
  const sources = new Set(Array.from(assets.values(), ({ source }) => source));
  return [...sources].filter(
    (id) => originalContent(files.get(id) ?? '').length >= BULKY && !plan.tagFiles.includes(id),
  );
}

export function lend({ assets, files }: Build, id: string): Served | undefined {
  return assets.get(id)?.bytes ?? files.get(id);
}

/** The assets, as files by id. */
export function assetFiles({ assets }: Build): Map<string, Uint8Array> {
  return new Map(Array.from(assets, ([id, { bytes }]) => [id, bytes]));
}
