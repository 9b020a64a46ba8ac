// From the requests of a run to what they ask of an export.
import { isPackageUrl } from '../../runtime/packages/sources.ts';
import type { Asked, AskedOutside } from '../../runtime/project/site/run-files.ts';
import { ESM_SH } from '../packages/mirror.ts';
import type { Request } from '../run/requests.ts';
import type { Traffic } from '../run/runner.ts';

const STATIC =
  /\.([cdt]sv|\w*json|txt|xml|ya?ml|parquet|arrow|xlsx|wasm|m?js|css|png|jpe?g|gif|svg|webp|avif|hdr|exr|ktx2|mp[34]|webm|ogg|wav|gl(b|tf)|obj|bin|woff2?|[ot]tf)$/i;
const MAP_TILE = /\/\d+\/\d+\/\d+(@\dx)?\.\w+$/;
/** Hosts of static files say `max-age=0`, or five minutes and more. */
const CHANGING = /no-store|no-cache|private|max-age=([1-9]\d?|[12]\d\d)\b/;

export function askedIn(
  { requests, serverUrl, vizUrl }: Traffic,
  mirror: string | undefined,
): Asked[] {
  const { origin } = new URL(serverUrl);
  const located = `${serverUrl}packages/`;
  /** The address as the viz's page will know it. */
  function named(url: string): string {
    if (url.startsWith(located))
      return `https://${url.slice(located.length).replace(/^[^/]*\//, '')}`;
    return mirror && url.startsWith(mirror) ? ESM_SH + url.slice(mirror.length) : url;
  }
  const isOutside = (url: string) =>
    /^(http|ws)s?:/.test(url) && new URL(named(url)).origin !== origin;

  return requests.flatMap((request): Asked[] => {
    const { url, type, method, headers, namedIn, by, isFirst } = request;
    const isData = /^(Fetch|XHR)$/.test(type) && method === 'GET' && !headers.range;
    const isFirstData = isFirst && isData && by === 'frame';
    if (isOutside(url)) {
      // An export follows what an outside module or stylesheet names.
      if (type === 'Preflight' || (namedIn && isOutside(namedIn))) return [];
      const isLocated = url.startsWith(located);
      const obstacle = obstacleTo({ ...request, url: named(url) });
      return [{ url: named(url), kind: kindOf(request), isLocated, obstacle, isFirstData }];
    }
    const root = [vizUrl, `${origin}/`].find((each) => each && url.startsWith(each));
    if (!root || (root !== vizUrl && url.startsWith(serverUrl))) return [];
    // A preload serves only the very same address, and the linker's own query is not in an export.
    const path = url.slice(root.length).replace(/\?vizframe=\w+$/, '');
    return [{ path, isFirstData: isFirstData && !path.includes('?') }];
  });
}

function kindOf({ type, headers }: Request): AskedOutside['kind'] {
  if (type === 'Script') return headers.origin ? 'module' : 'script';
  return type === 'Stylesheet' ? 'style' : 'file';
}

/** Why a copy would not do, if it would not. */
function obstacleTo({ url, type, method, headers, answer, by }: Request): string | undefined {
  const { pathname, search } = new URL(url);
  const isPackage = isPackageUrl(url);
  if (type === 'Document') return 'It is a page of another site.';
  if (MAP_TILE.test(pathname) && !isPackage) return 'It is one of the tiles of a map.';
  const isFile = isPackage || (STATIC.test(pathname) && search === '');
  if (!isFile || method !== 'GET' || headers.authorization || /Socket|EventSource/.test(type))
    return 'It seems to be a service, not a file.';
  if (by === 'worker') return 'A worker asks for it, and cannot be led to a copy.';
  if (type === 'Font') return 'A font cannot be led to a copy. Name it in a stylesheet of the viz.';
  // Only a package is downloaded with no sign that the viz itself could have it.
  if (isPackage) return undefined;
  if (!answer || answer.status >= 400) return 'It could not be had when the viz ran.';
  return CHANGING.test(answer.headers['cache-control'] ?? '')
    ? 'Its server says that it changes. To fix it as it is, save it as a file of the viz.'
    : undefined;
}
