/** The site's root. Both the page and its service worker are directly in it. */
export const siteUrl = new URL('.', location.href);

/** The address of a file of the site. Only what would end the path, or change it, is escaped. */
export function urlOf(path: string): URL {
  return new URL(`./${path.replace(/[%#?\\\s]/g, encodeURIComponent)}`, siteUrl);
}

/** The SHA-256 of the bytes, in hex. The site names a file's version by its start. */
export async function sha256(bytes: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A name for something stored. Galleries in other folders of one origin get other names. */
export function storageName(kind: string): string {
  return `vizframe-${kind}:${siteUrl.pathname}`;
}

/** The address of the studio's gallery with the New viz dialog open. */
export const NEW_VIZ = '#/new';
