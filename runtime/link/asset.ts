// How a module comes by its `import.meta.asset`.
import { toBase64 } from '../base/content.ts';
import { encodePath } from '../base/path.ts';
import { assetId } from '../build/assets.ts';
import { INLINE_BASE, ROOT, type LinkedModule } from '../build/build.ts';
import { holdEvents } from '../build/hold-events.ts';
import type { Job, Request } from './plugin.ts';

/** Up to this many bytes travel in the module, which saves asking for them. */
const MOST_CARRIED = 32_000;

export function attachAsset(module: LinkedModule, bytes: Uint8Array, job: Job, request: Request) {
  const startWith = (text: string) => module.edits.unshift({ start: 0, end: 0, text });
  if (bytes.length <= MOST_CARRIED) {
    startWith(`import.meta.asset=Uint8Array.from(atob("${toBase64(bytes)}"),c=>c.charCodeAt());`);
    return;
  }
  const id = assetId(bytes);
  job.assets.set(id, { bytes, source: request.viz.prefix + request.path });
  if (request.inWorker) startWith(fetching(id, job));
  else module.asset = id;
}

/** A worker has no frame to get an asset ready for it. */
function fetching(id: string, { env }: Job): string {
  const url = (env.isServed ? ROOT : INLINE_BASE) + encodePath(env.pathInSite?.(id) ?? id);
  const body = env.pathInSite ? 'r.body.pipeThrough(new DecompressionStream("gzip"))' : 'r.body';
  const bytes = `r.ok?new Response(${body}).arrayBuffer():Promise.reject(new Error("Cannot load "+r.url))`;
  const release = `(${holdEvents})(globalThis)`;
  return `import.meta.asset=new Uint8Array(await fetch("${url}").then(r=>${bytes}).finally(${release}));`;
}
