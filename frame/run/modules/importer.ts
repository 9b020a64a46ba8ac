// Where a browser takes no second import map, modules name each other's URLs directly, and
// es-module-shims is loaded only for what that cannot do: a cycle, or a new dependency.
import type { ImportMap } from '../../../runtime/build/build.ts';
import type { Instance, Namespace } from './instance.ts';
import type { Modules } from './modules.ts';

export const IS_CHROMIUM = navigator.userAgent.includes('Chrome/');

/** Chromium loads a data: URL without leaving the process. Elsewhere blob: URLs are faster. */
const DATA_URL_LIMIT = IS_CHROMIUM ? 200_000 : 0;

/** What a module is taken to hold on to: a sum for each, and some copies of its code and data. */
const BYTES_PER_MODULE = 20_000;
const BYTES_PER_CHARACTER = 6;

/** Makes instances and packages known to the browser, in the way that it allows, and imports them. */
export class Importer {
  /** An estimate of the memory that a new frame would free: that of the instances since the first. */
  weight = 0;
  /** The entries for packages in the document's import maps. None can be taken back. */
  readonly packages: ImportMap['imports'] = {};

  readonly #modules: Modules;

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  import(url: string): Promise<Namespace> {
    return import(url);
  }

  /** Writes the import map that the page starts with. An alias leads to an instance, or to nothing. */
  publishFirst(batch: Instance[], map: ImportMap, aliases: [string, Instance?][]): void {
    const imports = { ...this.takeNew(map.imports), ...this.entriesFor(batch) };
    for (const [alias, instance] of aliases)
      imports[alias] = instance ? imports[instance.specifier]! : moduleUrl('');
    addMap({ ...map, imports });
    this.weight = 0;
  }

  protected takeNew(packages: ImportMap['imports']): ImportMap['imports'] {
    const isNew = ([name]: [string, string]) => !Object.hasOwn(this.packages, name);
    const added = Object.fromEntries(Object.entries(packages).filter(isNew));
    Object.assign(this.packages, added);
    return added;
  }

  protected entriesFor(batch: Instance[]): ImportMap['imports'] {
    return Object.fromEntries(batch.map((instance) => [instance.specifier, this.urlOf(instance)]));
  }

  protected urlOf(instance: Instance): string {
    if (instance.module.address) return instance.module.address;
    const code = instance.code();
    const size = code.length + this.#modules.assets.sizeFor(instance.module);
    this.weight += BYTES_PER_MODULE + BYTES_PER_CHARACTER * size;
    const url = moduleUrl(code);
    if (url.startsWith('blob:')) this.#modules.byUrl.set(url, instance);
    return url;
  }
}

export function moduleUrl(code: string): string {
  if (code.length >= DATA_URL_LIMIT)
    return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  // A URL loses tabs and line breaks. And Chromium remembers an importer's URL up to each slash.
  for (const mark of '%#\t\n\r/') code = code.replaceAll(mark, encodeURIComponent(mark));
  return `data:text/javascript,${code}`;
}

export function addMap(map: ImportMap): HTMLScriptElement {
  const script = document.createElement('script');
  script.type = 'importmap';
  script.textContent = JSON.stringify(map);
  return document.head.appendChild(script);
}
