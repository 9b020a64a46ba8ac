import { readNote, writeNote } from '../notes.ts';
import { siteUrl, urlOf } from '../site.ts';
import { StudioError, phrase } from '../texts/index.ts';

// The key that `vizframe dev` asks for is in this origin's storage and not in a cookie, which the
// browser would send to every port of localhost: to other servers, and to where vizzes run.
const NOTE = 'dev-key-1';

/** For a browser that stores nothing. */
let unstored: string | undefined;

/**
 * Moves the key from the address to storage. That must come before the first frame, which could read
 * the address as its base or its referrer. The server has taken a wrong key out already.
 */
export function takeKey(): void {
  const url = new URL(location.href);
  const key = url.searchParams.get('key');
  if (!key || url.hostname !== 'localhost') return;
  if (!writeNote(NOTE, key)) unstored = key;
  url.searchParams.delete('key');
  history.replaceState(null, '', url);
}

/** An address of this site, with the key if there is one. */
export function withKey(address: string | URL): string {
  const url = new URL(address);
  const key = unstored ?? readNote(NOTE);
  if (key) url.searchParams.set('key', key);
  return url.href;
}

/** Fetches a file of the site. A failure says which file, and why. */
export async function fetchFile(path: string, init?: RequestInit, query = ''): Promise<Response> {
  const response = await fetch(withKey(urlOf(path) + query), init).catch((cause: unknown) => {
    throw new StudioError(phrase('site.unreachable', { path }), { cause });
  });
  if (response.ok) return response;
  if (response.headers.get('www-authenticate') === 'vizframe-key')
    throw new StudioError(phrase('site.needsKey', { address: `${siteUrl}?key=…` }));
  throw new StudioError(phrase('site.refused', { path, status: response.status }));
}
