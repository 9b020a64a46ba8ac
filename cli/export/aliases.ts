// The addresses that an export answers for: those of its vizzes, and each copy's own exact one, by
// which a viz that is written later finds it.
import type { Build } from '../../runtime/build/build.ts';
import { behindStub, crawl, type Crawl, type Crawled } from '../../runtime/packages/crawl.ts';
import type { Download } from '../../runtime/packages/network.ts';
import { packageAt, packageSource } from '../../runtime/packages/sources.ts';
import { idOf, INSTALLED, isExact } from '../../runtime/packages/specs.ts';
import type { Aliases } from '../../runtime/project/site/copies.ts';
import { entryPath, parseAddress } from '../packages/address.ts';
import { ESM_SH } from '../packages/mirror.ts';

export async function aliasesFor(
  { remotes, plan }: Pick<Build, 'remotes' | 'plan'>,
  files: Crawl['files'],
  manifests: string[],
  download: Download,
): Promise<Aliases> {
  /** Downloads some addresses, and nothing that they lead to. One that fails is merely not there. */
  const fetchAlone = async (urls: string[], kind: Crawled['kind']) => {
    const wanted = { remotes: urls.map((url) => ({ url, kind })), plan };
    return [...(await crawl(wanted, download, (url) => urls.includes(url))).files.values()];
  };

  const aliases: Aliases = new Map();
  const entries = [...files.values(), ...(await fetchAlone(mainEntries(files), 'module'))];
  for (const entry of entries) {
    const file = behindStub(entry, files);
    const exact = exactAddress(entry.url, packageAt(file.finalUrl)?.version);
    if (exact && files.has(file.url) && parseAddress(entry.url)?.kind !== 'built')
      aliases.set(exact, file);
  }
  for (const { url } of remotes)
    if (files.has(url)) aliases.set(url, behindStub(files.get(url)!, files));
  // Where jsDelivr has refused a package, the site's copy of its package.json does not tell of that.
  for (const file of files.values()) {
    const known = file.url.startsWith(ESM_SH) && file.url.endsWith('?raw') && packageAt(file.url);
    if (known && isOnNpm(known)) aliases.set(packageSource().file(known), file);
  }

  const copied = [...files.values()].flatMap(({ finalUrl }) => packageAt(finalUrl) ?? []);
  const own = copied.filter(({ version }) => isExact(version)).map(manifestUrl);
  for (const file of await fetchAlone([...new Set([...manifests, ...own])], 'tool')) {
    const { name, version } = packageAt(file.url)!;
    aliases.set(isOnNpm({ name, version }) ? manifestUrl({ name, version }) : file.url, file);
  }
  return aliases;
}

/** The main entry of each package that has a built module, under the rules that it was built by. */
function mainEntries(files: Crawl['files']): string[] {
  const addresses = [...files.keys()].flatMap((url) => parseAddress(url) ?? []);
  const built = addresses.filter(({ kind }) => kind === 'built');
  const entered = [...files.values()]
    .filter(({ url }) => parseAddress(url)?.path === '')
    .flatMap((file) => packageAt(behindStub(file, files).finalUrl) ?? [])
    .map(idOf);
  const missing = built.filter((address) => !entered.includes(idOf(address)));
  return [
    ...new Set(missing.map((address) => ESM_SH + entryPath({ ...address, path: '' }, address))),
  ];
}

function exactAddress(url: string, version: string | undefined): string | undefined {
  const name = packageAt(url)?.name;
  if (!name || !version || !isExact(version)) return undefined;
  const end = url.indexOf(name, url.indexOf('/', 'https://'.length)) + name.length;
  return `${url.slice(0, end)}@${version}${url.slice(end).replace(/^@[^/?]*/, '')}`;
}

function isOnNpm({ name, version }: { name: string; version: string }): boolean {
  return !/^(gh|jsr)\//.test(name) && version !== INSTALLED;
}

function manifestUrl({ name, version }: { name: string; version: string }): string {
  return packageSource().file({ name, version, path: '/package.json' });
}
