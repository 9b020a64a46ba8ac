// What the imports in a project's scripts mean, in the order that the runtime tries.
import type { Files } from 'vizframe';
import { textOf } from '../../runtime/base/content.ts';
import { FileSet } from '../../runtime/base/file-set.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import { isLocalUrl, pathsForImport } from '../../runtime/base/path.ts';
import { isMarkup, isScript } from '../../runtime/base/source-kinds.ts';
import { VIZ_NAME, isOfVizUser } from '../../runtime/base/viz-name.ts';
import { VizFiles } from '../../runtime/link/viz-files.ts';
import { isBare, mapSpecifier } from '../../runtime/packages/import-map.ts';
import { declaredVersion } from '../../runtime/packages/needs.ts';
import { splitSpecifier, type PackageRequest } from '../../runtime/packages/sources.ts';
import { splitNpmSpecifier } from '../../runtime/plugins/npm/index.ts';
import { ENTRY_PATHS } from '../../runtime/plugins/script/entries.ts';
import { hasJsx } from '../../runtime/plugins/script/jsx.ts';
import { jsxOptions, readSettings } from '../../runtime/plugins/script/settings.ts';
import { isStory } from '../../runtime/plugins/story/formats.ts';
import { typedFormOf } from '../../runtime/plugins/tables/query.ts';
import { aliasesFor } from '../../runtime/plugins/vite/aliases.ts';
import { globalFor } from '../../runtime/plugins/vizhub/globals.ts';
import { innerScriptsOf } from './inner-scripts.ts';
import { librariesOfPage, moduleAt, type PageLibraries, type Script } from './page.ts';
import { FOR_TOOLS, type Scan, type Typings, MAX_SCRIPT_LENGTH } from './typings.ts';

export type FindViz = (name: string) => Promise<Files | null | undefined>;

/** A package, by its name in a viz or at an address. */
export type Wanted = { viz: VizFiles; specifier: string } | PackageRequest;

interface ScriptFile {
  viz: VizFiles;
  path: string;
}

export interface Imports {
  /** The scripts of imported vizzes, and the names that lead to a script. */
  typings: Typings;
  /** The names that lead to a package. */
  uses: { file: string; name: string; wanted: Wanted }[];
  /** The libraries that make globals. */
  scripts: Script[];
}

const NOT_A_MODULE = /\?|\.(?![cm]?[jt]sx?$)\w+$/i;
const CONFIGS = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'];
const ALIAS_CONFIG = /^([jt]sconfig\.json|vite\.config\.\w+)$/;

export async function readImports(root: VizFiles, findViz: FindViz, scan: Scan): Promise<Imports> {
  const resolver = new Resolver(root, findViz);
  const { strict, strictNullChecks = strict } = readSettings(configsOf(root));
  const typings: Typings = {
    files: {},
    links: {},
    ...(strictNullChecks === true && { strictNullChecks }),
  };
  const uses: Imports['uses'] = [];
  const own = [...root.files.keys()].filter((path) => !FOR_TOOLS.test(path));
  // A Map's iterator also visits what is added on the way.
  const queue = new Map(own.map((path) => [path, { viz: root, path }]));
  let hasCode = false;
  for (const script of queue.values()) {
    const code = codeOf(script);
    if (!code) continue;
    const { path: file, text } = code;
    hasCode = true;
    if (script.viz !== root) typings.files[file] = text;
    const written = (await scan(text)).filter(({ kind }) => kind !== 'path');
    const specifiers = new Map(written.map(({ name }) => [name, name]));
    const links = new Map<string, string>();
    for (const [name, specifier] of [...specifiers, ...jsxRuntimeOf(script, text)]) {
      const form = specifier.includes('&') && typedFormOf(specifier);
      if (form) {
        const declarations = `node_modules/vizframe/${form}.d.ts`;
        typings.files[declarations] = `export { default } from 'table?${form}';`;
        links.set(name, declarations);
        continue;
      }
      const target = await resolver.resolve(script, specifier);
      if (!target) continue;
      if ('viz' in target && 'path' in target) {
        links.set(name, fileOf(target));
        if (target.viz !== root) queue.set(fileOf(target), target);
      } else uses.push({ file, name, wanted: target });
    }
    if (links.size > 0) typings.links[file] = Object.fromEntries(links);
  }
  return { typings, uses, scripts: hasCode ? resolver.page.scripts : [] };
}

export function sourceOf(files: ReadonlyMap<string, Files[string]>, name?: string): VizFiles {
  const viz = new VizFiles(name);
  for (const [path, content] of files) viz.served.set(path, content);
  return viz;
}

/** The package that a script tag or one of VizHub's libraries loads. */
export function packageOfScript(viz: VizFiles, { name, version }: Script, path = ''): Wanted {
  return version ? { name, version, path } : { viz, specifier: name + path };
}

/** What TypeScript reads of a file, and the path that it knows that by. */
function codeOf(script: ScriptFile): { path: string; text: string } | undefined {
  const content = script.viz.files.get(script.path)!;
  if (content.length > MAX_SCRIPT_LENGTH) return undefined;
  const path = fileOf(script);
  if (isScript(path)) return { path, text: textOf(content) };
  return isMarkup(path) || isStory(path, '') ? innerScriptsOf(path, textOf(content)) : undefined;
}

function configsOf({ files }: VizFiles): string[] {
  return CONFIGS.map((config) => textOf(files.get(config) ?? ''));
}

function fileOf({ viz, path }: ScriptFile): string {
  return viz.prefix ? `node_modules/${viz.prefix}${path}` : path;
}

/** The module that types a file's JSX, under each name that TypeScript may look for it by. */
function jsxRuntimeOf({ viz, path }: ScriptFile, text: string): [string, string][] {
  if (!/x$/i.test(path) && !(/js$/i.test(path) && hasJsx(text))) return [];
  const configs = configsOf(viz);
  const jsxSource = ['react', 'preact', 'vue'].find((name) => declaredVersion(viz, name));
  const { jsxPragma, jsxImportSource = 'react' } = jsxOptions(
    { compiler: 'script', path, text, configs, jsxSource, reactIsGlobal: false },
    readSettings(configs),
  );
  const runtime = `${jsxImportSource}/jsx-runtime`;
  return jsxPragma ? [] : [runtime, 'react/jsx-runtime'].map((name) => [name, runtime]);
}

type Target = ScriptFile | Wanted | undefined;

class Resolver {
  readonly page: PageLibraries;
  readonly #root: VizFiles;
  readonly #findViz: FindViz;
  readonly #vizzes = new Map<string, Promise<VizFiles | null | undefined>>();

  constructor(root: VizFiles, findViz: FindViz) {
    this.page = librariesOfPage(root);
    this.#root = root;
    this.#findViz = findViz;
  }

  async resolve(from: ScriptFile, written: string): Promise<Target> {
    const { viz, path } = from;
    // TypeScript finds the project's own, and viz-types.ts declares vizframe's.
    if (written.startsWith('.')) return viz.prefix ? scriptAt(viz, written, path) : undefined;
    if (/^vizframe(\/helpers)?$/.test(written)) return undefined;
    const mapped = mapSpecifier(this.page.importMap, written);
    const npm = splitNpmSpecifier(written);
    const plain = npm.name ? npm.name + npm.path : written;
    const specifier = mapped ?? (await unalias(from, written)) ?? plain;
    if (isBare(specifier)) return this.#byName(viz, specifier);
    return isLocalUrl(specifier)
      ? scriptAt(mapped ? this.#root : viz, specifier)
      : moduleAt(specifier);
  }

  async #byName(viz: VizFiles, specifier: string): Promise<Target> {
    const { name, path } = splitSpecifier(specifier);
    const isName = VIZ_NAME.test(name) || /^\w[\w.-]*$/.test(name);
    if (!isName || NOT_A_MODULE.test(path)) return undefined;
    const isOwn = viz !== this.#root && declaredVersion(viz, name) !== undefined;
    const script = isOwn ? undefined : this.#scriptFor(name);
    if (script) return packageOfScript(this.#root, script, path);
    const isViz = name.startsWith('@') && declaredVersion(viz, name) === undefined;
    const imported = isViz ? await this.#viz(name) : null;
    if (imported === null) return { viz, specifier };
    return imported && scriptAt(imported, path || `/${imported.find(ENTRY_PATHS, new Set())}`);
  }

  /** The library whose global stands for a name. That of `d3` also stands for `d3-scale`. */
  #scriptFor(name: string): Script | undefined {
    const { scripts } = this.page;
    const own = scripts.find((script) => script.name === name);
    return own ?? scripts.find((script) => globalFor(name, [script]));
  }

  /** Null if the name may be a package's. The preview reports a viz that cannot be had. */
  #viz(name: string): Promise<VizFiles | null | undefined> {
    const read = (files?: Files | null) => {
      if (files) return sourceOf(new FileSet(files).contents, name);
      return isOfVizUser(name) ? undefined : null;
    };
    return getOrMake(this.#vizzes, name, () =>
      this.#findViz(name)
        .then(read)
        .catch(() => undefined),
    );
  }
}

function scriptAt(viz: VizFiles, specifier: string, from = ''): ScriptFile | undefined {
  const path = viz.find(pathsForImport(specifier, from), new Set());
  return path && isScript(path) ? { viz, path } : undefined;
}

async function unalias({ viz, path }: ScriptFile, specifier: string): Promise<string | undefined> {
  if (![...viz.files.keys()].some((each) => ALIAS_CONFIG.test(each))) return undefined;
  return (await aliasesFor({ viz, reads: new Set() }, path))(specifier);
}
