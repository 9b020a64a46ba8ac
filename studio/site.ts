/** The site's root. Both the page and its service worker are directly in it. */
export const siteUrl = new URL('.', location.href);

/** The address of a file of the site. Only what would end the path, or change it, is escaped. */
export function urlOf(path: string): URL {
  return new URL(`./${path.replace(/[%#?\\\s]/g, encodeURIComponent)}`, siteUrl);
}

/** A name for something stored. Galleries in other folders of one origin get other names. */
export function storageName(kind: string): string {
  return `vizframe-${kind}:${siteUrl.pathname}`;
}

/** The address of the studio's gallery with the New viz dialog open. */
export const NEW_VIZ = '#/new';
