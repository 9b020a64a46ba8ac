// Makes new instances known to a running page, in the way that its browser allows.
import type { ImportMap } from '../../runtime/link/linked.ts';
import { addMap, entriesFor, host, importer, urlOf, type Instance } from '../internals.ts';

let takesMoreMaps: boolean | undefined;
let shimmed = false;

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
  const shims = window as unknown as { esmsInitOptions: object; importShim: typeof importer.load };
  shims.esmsInitOptions = { noLoadEventRetriggers: true, onpolyfill() {} };
  const script = document.createElement('script');
  script.textContent = await host!.ask('script', 'shims');
  document.head.append(script);
  importer.load = (url) => shims.importShim(url);
  shimmed = true;
}
