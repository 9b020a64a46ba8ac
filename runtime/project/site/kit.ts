/** Where the kit is in dist/, and so in the vizframe/ of a gallery that has the editor. */
export const KIT = 'studio/site-kit.json';

/** The built parts of a site that are the same in each. See scripts/build-studio.js. */
export interface SiteKit {
  /** The script and the styles that go into the gallery's HTML. */
  script: string;
  style: string;
  /** The service worker. */
  worker: string;
  manifest: object;
  /** The gallery's icons and modules, in base64, by their paths in the site. */
  files: Record<string, string>;
}
