import { dataUrl, toBase64 } from '../base/content.ts';
import { warning, type Diagnostic } from '../base/diagnostic.ts';
import { EMBEDDED_MODULE, variantId, type Build, type Remote } from '../build/build.ts';
import { behindStub, crawl, relink, type Crawl, type Crawled, type Failure } from './crawl.ts';
import { packageFailure } from './failure.ts';
import type { Download } from './network.ts';
import { packageAt } from './sources.ts';

/**
 * Gives some of a viz's outside files as data: URLs, by address. Of those that `isNew` picks, it
 * leaves out any that it does not want, and gives undefined if that is all of them.
 */
export type Embed = (
  linked: Build,
  isNew: (url: string) => boolean,
) => Promise<{ embedded: Map<string, string>; diagnostics: Diagnostic[] } | undefined>;

/** Downloads the outside files that are wanted, and gives each as a data: URL that needs no network. */
export async function embedRemotes(
  linked: Build,
  download: Download,
  wanted: (url: string) => boolean,
): ReturnType<Embed> {
  const remotes = linked.remotes.filter(({ url, kind }) => kind !== 'tool' && wanted(url));
  if (remotes.length === 0) return undefined;
  const from = (some: Remote[]) => crawl({ ...linked, remotes: some }, download, wanted);
  const ofWorkers = remotes.filter(({ inWorker }) => inWorker);
  const [page, workers] = await Promise.all([
    from(remotes.filter(({ inWorker }) => !inWorker)),
    from(ofWorkers),
  ]);

  const embedded = new Map(
    [...page.files].map(([url, file]) => [url, asDataUrl(file, page.files)]),
  );
  for (const file of ofWorkers.flatMap(({ url }) => workers.files.get(url) ?? [])) {
    const whole = asDataUrl(behindStub(file, workers.files), workers.files, true);
    embedded.set(variantId(file.url, 'linked'), whole);
  }
  const failures = [...page.failures, ...workers.failures].map(notEmbedded);
  return { embedded, diagnostics: [...failures, ...leftBehind(page.files, linked)] };
}

/** A file, with those that it leads to inside it. `inWorker` is for a module that sees no import map. */
export function asDataUrl(
  file: Crawled,
  files: Crawl['files'],
  inWorker = false,
  importers = [file.url],
): string {
  const isModule = file.kind === 'module' && typeof file.content === 'string';
  const content = relink(file, ({ url, isBeside }) => {
    // Modules go on naming each other by address, which the import map leads to their copies.
    const isMapped = isModule && !isBeside && !inWorker;
    const inner = !isMapped && !importers.includes(url) && files.get(url);
    return inner ? asDataUrl(inner, files, isModule, [...importers, url]) : url;
  });
  if (isModule) return EMBEDDED_MODULE + toBase64(`${content}\n//# sourceURL=${file.url}`);
  const type = /^[\w/.+-]*/.exec(file.type)![0];
  return dataUrl(/^text|script/.test(type) ? `${type};charset=utf-8` : type, content);
}

/** Warns of each package that looks for a file beside itself, unless the viz has an address for one. */
export function leftBehind(files: Crawl['files'], { remotes }: Build): Diagnostic[] {
  return [...files.values()].flatMap(({ url, siblings }) => {
    const names = siblings.filter((each) => files.has(each.url)).map(({ name }) => name);
    const isGiven = names.some((name) => remotes.some((each) => each.url.includes(`/${name}`)));
    if (names.length === 0 || isGiven) return [];
    const message =
      `${packageAt(url)?.name ?? url} may look for ${names.join(' or ')} beside itself, which it cannot do ` +
      'inside a page. Import that file with ?url, or a worker with ?worker&url, and give the package the address.';
    return warning('inline-mode', message);
  });
}

export function notEmbedded({ url, kind, status, message }: Failure): Diagnostic {
  const name = packageAt(url)?.name;
  return warning(
    kind === 'module' || kind === 'script' ? 'package-not-embedded' : 'file-not-embedded',
    name ? packageFailure(name, url, status) : `Cannot put ${url} into the page: ${message}`,
  );
}
