// The host of an app often answers each path that it lacks with the app's own page.

const NOTHING = 'vizframe-no-such-file.html';

/** As a nonce, or the id of a request, which differ from one answer to the next. */
const TOKEN = /[\w+/=-]{16,}/g;

/** Where a host shows what it gives for a missing page. A host's root page has no such address. */
export function probeFor(pageUrl: string): string | undefined {
  // An index is compared with what lies beside its folder: it may itself be the page for all inside.
  const isIndex = pageUrl.endsWith('/index.html');
  if (isIndex && new URL(pageUrl).pathname === '/index.html') return undefined;
  return new URL(isIndex ? `../${NOTHING}` : NOTHING, pageUrl).href;
}

/** Whether `html`, which the host gave for `pageUrl`, is what it gives for a page that it lacks. */
export async function isFallbackPage(pageUrl: string, html: string): Promise<boolean> {
  const probe = probeFor(pageUrl);
  const response = probe ? await fetch(probe).catch(() => {}) : undefined;
  if (!response?.ok) return false;
  return (await response.text()).replace(TOKEN, '') === html.replace(TOKEN, '');
}
