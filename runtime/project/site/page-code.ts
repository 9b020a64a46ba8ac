// Shares out a page's code: what travels in the page, and what is a file beside it.
import { fingerprint } from '../../base/content.ts';
import { mapValues } from '../../base/dictionary.ts';
import { reach } from '../../base/reach.ts';
import { lex } from '../../base/syntax/lex.ts';
import { ROOT, type ImportMap, type LinkedModule } from '../../build/build.ts';
import { filled, lastStatement, specifierOf, splicesFor } from '../../build/finish.ts';
import { packageAt } from '../../packages/sources.ts';
import { CONFIG } from '../../plugins/controls/config-file.ts';
import { DATA } from './first-data.ts';
import type { LinkedPage } from './link-pages.ts';
import type { PagePackages } from './page-packages.ts';

/**
 * Code that the start needs travels in the page, and saves a round trip. Past this length it is a
 * file: that compiles as it arrives, is kept for the next visit, and lets the poster show sooner.
 */
const MOST_CARRIED = 64_000;

/** Writes code as a file whose name starts so, and gives its address. */
export type Store = (name: string, code: string) => string;

export interface PageCode {
  modules: LinkedModule[];
  /** Those of the Build's that run at the start. */
  first: LinkedModule[];
  /** The chunks that travel in the page. The import map leads to the others. */
  packages: Record<string, string>;
  importMap: ImportMap;
  /** The addresses of the files that run at the start. */
  preloads: string[];
}

/** Without `store`, all of it travels in the page. */
export function pageCode(
  { build, isTile }: Pick<LinkedPage, 'build' | 'isTile'>,
  found: PagePackages | undefined,
  store?: Store,
): PageCode {
  const { chunks = new Map<string, string>(), entries = new Map<string, string>() } = found ?? {};
  const preloads: string[] = [];
  /** Gives the address, unless the code is to travel in the page. */
  function place(name: string, code: string, isFirst: boolean, most = MOST_CARRIED) {
    if (!store || (isFirst && code.length <= most)) return undefined;
    const address = store(`${name}.${fingerprint(code)}.js`, code);
    if (isFirst) preloads.push(address);
    return address;
  }

  const first = reach(build.plan.entries, (id) => {
    const { imports, early = [] } = build.modules.get(id)!;
    return [...imports, ...early];
  });
  const serials = new Map(Array.from(build.modules.keys(), (id, serial) => [id, serial]));
  const modules = Array.from(build.modules.values(), (module, serial) => {
    const { id, file, prefix, code, edits, imports, lazy, css, exports, asset } = module;
    const carried = {
      id,
      file,
      prefix,
      code,
      edits,
      imports,
      lazy,
      css,
      exports,
      asset,
      packages: [],
    };
    // The frame writes the root into the one, and a facade into the other: see page-mains.ts.
    const needsFrame =
      code.includes(ROOT) || [id, ...imports].some((each) => build.modules.get(each)!.exports);
    // A change of a control runs code again, and a browser runs a file only once.
    const mayRunAgain = build.plan.notes.controls && (file === CONFIG || !DATA.test(file ?? ''));
    if (!store || needsFrame || mayRunAgain) return carried;
    const splices = splicesFor(module, serial, (each) => specifierOf(serials.get(each)!));
    const finished = filled(module, splices) + lastStatement(serial);
    const address = place(stemOf(file ?? id), finished, first.has(id));
    return address ? { ...carried, code: '', edits: [], address } : carried;
  });

  const firstModules = Array.from(first, (id) => build.modules.get(id)!);
  const importsOf = (chunk: string, isStatic: boolean) =>
    lex(chunks.get(chunk)!).imports.flatMap(({ specifier = '', call }) =>
      chunks.has(specifier) && !(isStatic && call) ? specifier : [],
    );
  const firstChunks = reach(
    firstModules.flatMap(({ packages }) => packages.flatMap(({ url }) => entries.get(url) ?? [])),
    (chunk) => importsOf(chunk, true),
  );
  const packages: PageCode['packages'] = {};
  const addresses = new Map<string, string>();
  for (const chunk of reach([...entries.values()], (each) => importsOf(each, false))) {
    const code = chunks.get(chunk)!;
    const name = stemOf(packageAt(chunk)?.name ?? chunk);
    // The tiles of a board share their packages.
    const address = place(name, code, firstChunks.has(chunk), isTile ? 0 : MOST_CARRIED);
    if (address) addresses.set(chunk, address);
    else packages[chunk] = code;
  }

  // An entry of the map that names a chunk in the page gets its address there.
  const leadOn = (url: string) => {
    const chunk = entries.get(url);
    return chunk ? (addresses.get(chunk) ?? chunk) : url;
  };
  const { imports, scopes } = build.plan.importMap;
  const importMap = {
    imports: {
      ...mapValues(imports, leadOn),
      ...Object.fromEntries(Array.from(entries.keys(), (url) => [url, leadOn(url)])),
      ...Object.fromEntries(addresses),
    },
    scopes,
  };
  return { modules, first: firstModules, packages, importMap, preloads };
}

function stemOf(path: string): string {
  return (
    path
      .replace(/.*\//, '')
      .replace(/[.?].*/, '')
      .replace(/[^\w-]|^_/g, '-')
      .slice(0, 40) || 'index'
  );
}
