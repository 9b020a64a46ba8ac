import type { ShareAsset } from '../run/modules/assets.ts';

/**
 * Keeps one copy of each asset for all the tiles that can reach into the board's frame. The first
 * to need it loads it, and it goes with the last that uses it. A SharedArrayBuffer would also reach
 * tiles of other origins, but needs headers that a static host does not send.
 */
export function sharedAssets(): ShareAsset {
  const kept = new Map<string, WeakRef<ArrayBuffer>>();
  const coming = new Map<string, Promise<unknown>>();

  async function keep(id: string, load: () => Promise<Uint8Array>): Promise<ArrayBuffer> {
    // A buffer of the tile's own would keep all of that tile in memory.
    const { buffer } = new Uint8Array(await load());
    kept.set(id, new WeakRef(buffer));
    return buffer;
  }

  return async (id, load, tile) => {
    while (coming.has(id)) await coming.get(id);
    const known = kept.get(id)?.deref();
    if (known) return known;
    const loading = keep(id, load);
    const hasLeft = new Promise((resolve) => tile.addEventListener('pagehide', resolve));
    const ended = Promise.race([loading.then(Boolean, Boolean), hasLeft]);
    coming.set(
      id,
      ended.then(() => coming.delete(id)),
    );
    return loading;
  };
}
