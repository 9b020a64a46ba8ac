// Makes instances known to the browser. The measurements behind the choices are in
// docs/architecture.md.
import type { ImportMap } from '../../runtime/linked.ts';
import { host } from './boot.ts';
import { instanceAt, type Instance, type Namespace } from './instance.ts';

export const IS_CHROMIUM = navigator.userAgent.includes('Chrome/');

/** Chromium loads a data: URL without leaving the process. Elsewhere blob: URLs are faster. */
const DATA_URL_LIMIT = IS_CHROMIUM ? 200_000 : 0;

/** What a module is taken to hold on to: a sum for each, and some copies of its code. */
const BYTES_PER_MODULE = 20_000;
const BYTES_PER_CHARACTER = 6;

/** An estimate of the memory that all instances so far hold. */
export let weight = 0;

export let importUrl = (url: string): Promise<Namespace> => import(url);

let takesMoreMaps: boolean | undefined;
let shimmed = false;

function urlOf(instance: Instance): string {
  const code = instance.code();
  weight += BYTES_PER_MODULE + BYTES_PER_CHARACTER * code.length;
  if (code.length < DATA_URL_LIMIT) {
    // Slashes too: Chromium remembers an importer's URL up to each one of them.
    // oxlint-disable-next-line no-control-regex -- a URL loses tabs and line breaks
    return `data:text/javascript,${code.replace(/[%#/\0-\x1f]/g, encodeURIComponent)}`;
  }
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  instanceAt.set(url, instance);
  return url;
}

function addMap(map: ImportMap): HTMLScriptElement {
  const script = document.createElement('script');
  script.type = 'importmap';
  script.textContent = JSON.stringify(map);
  return document.head.appendChild(script);
}

function entriesFor(batch: Iterable<Instance>): ImportMap['imports'] {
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

/** Adds instances and packages to a running page. */
export async function publish(batch: Instance[], packages: ImportMap['imports']): Promise<void> {
  const hasPackages = Object.keys(packages).length > 0;
  if (batch.length === 0 && !hasPackages) return;

  takesMoreMaps ??= await probeMaps();
  if (takesMoreMaps) {
    const script = addMap({ imports: { ...packages, ...entriesFor(batch) } });
    // The browser has read it. One with packages is left for people to look at.
    if (!hasPackages) script.remove();
    return;
  }

  // With no second map, a module can name another by its URL, if that one was made first.
  const ordered = shimmed || hasPackages ? undefined : importsFirst(batch);
  if (ordered) {
    for (const instance of ordered) instance.specifier = urlOf(instance);
    return;
  }
  addMap({ imports: { ...packages, ...entriesFor(batch) } });
  if (!shimmed) await loadShims();
}

async function probeMaps(): Promise<boolean> {
  const probe = 'vizframe:probe';
  const script = addMap({ imports: { [probe]: 'data:text/javascript,' } });
  script.remove();
  return import(probe).then(
    () => true,
    () => false,
  );
}

/** The batch with each instance after those that it imports, or undefined if it has a cycle. */
function importsFirst(batch: Instance[]): Instance[] | undefined {
  const waiting = new Set(batch);
  const ordered: Instance[] = [];
  while (waiting.size > 0) {
    const ready = [...waiting].filter(
      ({ imports }) => ![...imports.values()].some((each) => waiting.has(each)),
    );
    if (ready.length === 0) return undefined;
    for (const instance of ready) waiting.delete(instance);
    ordered.push(...ready);
  }
  return ordered;
}

/** es-module-shims reads every map in the page, and leaves to the browser what the first covers. */
async function loadShims(): Promise<void> {
  const shims = window as unknown as { esmsInitOptions: object; importShim: typeof importUrl };
  shims.esmsInitOptions = { noLoadEventRetriggers: true, onpolyfill() {} };
  const script = document.createElement('script');
  script.textContent = await host!.ask('shims');
  document.head.append(script);
  importUrl = (url) => shims.importShim(url);
  shimmed = true;
}
