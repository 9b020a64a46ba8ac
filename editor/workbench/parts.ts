import type { VizOptions } from 'vizframe';

/** The address of a file in dist/editor/, which the editor loads when it is first needed. */
export function partUrl(name: string, { baseUrl }: VizOptions): URL {
  const dist = baseUrl
    ? new URL(String(baseUrl).replace(/\/?$/, '/'), location.href)
    : import.meta.url;
  return new URL(`editor/${name}`, dist);
}
