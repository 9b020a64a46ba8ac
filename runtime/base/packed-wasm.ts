// Cloudflare Pages takes no file over 25 MiB, and DuckDB's WebAssembly is larger. A site has such a
// file gzipped, under an ending that no host acts on, and whatever fetches it unpacks it.

export const MOST_HOSTED = 25 * 1024 * 1024;

export const PACKED_WASM = '.packed-wasm';

/** It goes to workers as text too, so it can use nothing outside itself. */
export function unpackWasm(response: Response, url = response.url): Response {
  const type = 'application/wasm';
  const { ok, body, headers } = response;
  if (!ok || !body || !url.endsWith('.packed-wasm') || headers.get('content-type') === type)
    return response;
  const bytes = body.pipeThrough(new DecompressionStream('gzip'));
  return new Response(bytes, { headers: { 'content-type': type } });
}
