// What can be done with a viz without running it. All but `toSite` work in Node too.
// Each brings libraries that a first picture must not wait for.
import type { Diagnostic } from '../../runtime/base/diagnostic.ts';
import type { Files } from '../../runtime/base/file-set.ts';
import { lockFiles, type PackageLock } from '../../runtime/link/lock-files.ts';
import { checkFiles } from '../../runtime/project/check.ts';
import { readOptions } from './settings.ts';
import type { LinkOptions, PageOptions, SiteOptions, SiteViz, Website } from './types.ts';

export interface HtmlOptions extends LinkOptions, PageOptions {}

/**
 * The viz as one self-contained page. If the viz cannot run, it rejects with an error that has the
 * code `broken-viz` and a list of `diagnostics`.
 */
export async function toHtml(files: Files, options: HtmlOptions = {}): Promise<string> {
  const settings = readOptions({ ...options, production: options.production ?? true });
  const { standalone } = await import('./standalone-page.ts');
  return standalone(files, settings, options);
}

/**
 * The files of a static site: one viz at its root, or a gallery of several. One viz that cannot run
 * rejects as in `toHtml`. In a gallery, it gets a page that says why.
 */
export async function toSite(
  vizzes: SiteViz | SiteViz[],
  options: SiteOptions = {},
): Promise<Website> {
  const settings = readOptions({ ...options, production: options.production ?? true });
  const { aloneOnSite, inGallery } = await import('./website.ts');
  if (!Array.isArray(vizzes)) return aloneOnSite(vizzes, settings);
  return inGallery(vizzes, settings, options.title ?? 'Gallery');
}

/** All that is wrong with a viz, as far as can be told without running it. */
export async function check(files: Files, options: LinkOptions = {}): Promise<Diagnostic[]> {
  const { linker } = readOptions(options);
  return checkFiles(files, linker);
}

export interface LockPackagesOptions extends LinkOptions {
  /** Takes the newest versions that package.json allows, in place of those that are locked. */
  update?: boolean;
}

/** The versions that a viz runs with, and a package-lock.json that holds it to them. */
export async function lockPackages(
  files: Files,
  options: LockPackagesOptions = {},
): Promise<PackageLock> {
  const { linker } = readOptions(options);
  return lockFiles(files, linker, options.update ?? false);
}
