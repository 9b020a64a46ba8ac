// Gives instances the URLs that the browser loads them by. The measurements behind the choices are in
// docs/architecture.md.
import type { ImportMap } from '../../runtime/link/linked.ts';
import { instanceAt, type Instance, type Namespace } from './instance.ts';

export const IS_CHROMIUM = navigator.userAgent.includes('Chrome/');

/** Chromium loads a data: URL without leaving the process. Elsewhere blob: URLs are faster. */
const DATA_URL_LIMIT = IS_CHROMIUM ? 200_000 : 0;

/** What a module is taken to hold on to: a sum for each, and some copies of its code. */
const BYTES_PER_MODULE = 20_000;
const BYTES_PER_CHARACTER = 6;

/** An estimate of the memory that all instances so far hold. */
export let weight = 0;

/** `import()`, until es-module-shims has to take its place. */
export const importer = { load: (url: string): Promise<Namespace> => import(url) };

export function urlOf(instance: Instance): string {
  let code = instance.code();
  weight += BYTES_PER_MODULE + BYTES_PER_CHARACTER * code.length;
  if (code.length < DATA_URL_LIMIT) {
    // A URL loses tabs and line breaks. And Chromium remembers an importer's URL up to each slash.
    for (const mark of '%#\t\n\r/') code = code.replaceAll(mark, encodeURIComponent(mark));
    return `data:text/javascript,${code}`;
  }
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  instanceAt.set(url, instance);
  return url;
}

export function addMap(map: ImportMap): HTMLScriptElement {
  const script = document.createElement('script');
  script.type = 'importmap';
  script.textContent = JSON.stringify(map);
  return document.head.appendChild(script);
}

export function entriesFor(batch: Iterable<Instance>): ImportMap['imports'] {
  return Object.fromEntries(Array.from(batch, (instance) => [instance.specifier, urlOf(instance)]));
}

/** Writes the page's first import map. Each alias is a second specifier for an instance. */
export function publishFirst(
  batch: Iterable<Instance>,
  map: ImportMap,
  aliases: [string, Instance][],
): void {
  const imports = { ...map.imports, ...entriesFor(batch) };
  for (const [alias, { specifier }] of aliases) imports[alias] = imports[specifier]!;
  addMap({ ...map, imports });
}
