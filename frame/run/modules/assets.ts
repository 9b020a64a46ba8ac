import { messageOf } from '../../../runtime/base/diagnostic.ts';
import type { LinkedModule } from '../../../runtime/build/build.ts';

/** Gives the one buffer that holds an asset for all of a board's tiles. `load` gets it, if none has. */
export type ShareAsset = (
  id: string,
  load: () => Promise<Uint8Array>,
  tile: Window,
) => Promise<ArrayBuffer>;

/** That of the board around this frame, if there is one, and the two have one origin. */
function boardsShare(): ShareAsset | undefined {
  try {
    return Reflect.get(parent, '__vizframe')?.shareAsset;
  } catch {
    return undefined;
  }
}

/** The modules' assets. Each is here before its module runs, so that no module has to await. */
export class Assets {
  /** Gives the bytes, in the way of this frame's mode. */
  source!: (id: string) => Promise<Uint8Array>;
  readonly #arrived = new Map<string, Uint8Array>();
  readonly #coming = new Map<string, Promise<unknown>>();
  readonly #failures = new Map<string, string>();

  /** Gives nothing if there is nothing to wait for. It does not reject: `bytesFor` throws. */
  load(modules: Iterable<LinkedModule>): Promise<unknown> | undefined {
    const coming: Promise<unknown>[] = [];
    for (const { asset } of modules)
      if (asset && !this.#arrived.has(asset)) coming.push(this.#request(asset));
    return coming.length > 0 ? Promise.all(coming) : undefined;
  }

  bytesFor({ asset, file }: LinkedModule): Uint8Array | undefined {
    if (!asset || this.#arrived.has(asset)) return this.#arrived.get(asset!);
    throw new Error(`Cannot load the data of ${file}. ${this.#failures.get(asset) ?? ''}`.trim());
  }

  sizeFor({ asset = '' }: LinkedModule): number {
    return this.#arrived.get(asset)?.length ?? 0;
  }

  #request(id: string): Promise<unknown> {
    const coming =
      this.#coming.get(id) ??
      this.#fetch(id)
        .then((bytes) => this.#arrived.set(id, bytes))
        .catch((thrown: unknown) => this.#failures.set(id, messageOf(thrown)))
        .finally(() => this.#coming.delete(id));
    this.#coming.set(id, coming);
    return coming;
  }

  async #fetch(id: string): Promise<Uint8Array> {
    const share = boardsShare();
    if (share) return new Uint8Array(await share(id, () => this.source(id), window));
    const bytes = await this.source(id);
    // One that was read from a file may start anywhere in a buffer, and no wider view could.
    return bytes.byteOffset ? bytes.slice() : bytes;
  }
}

/** The body of an answer to a request for an asset. */
export async function assetIn(response: Response, unpack?: DecompressionStream) {
  if (!response.ok) throw new Error(`The request for it has the status ${response.status}.`);
  const unpacked = unpack ? new Response(response.body!.pipeThrough(unpack)) : response;
  return new Uint8Array(await unpacked.arrayBuffer());
}
