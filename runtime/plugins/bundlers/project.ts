// A viz that runs as its bundler would have run it: the work of the hooks in index.ts.
import { lazy } from '../../base/lazy.ts';
import { extensionOf, pathsForImport } from '../../base/path.ts';
import type { Copying } from '../../link/copies.ts';
import type { Loaded, SourceFile } from '../../link/loader.ts';
import { fileRequest } from '../../link/plugin.ts';
import type { Job, Page, Request, Target, Unalias, Wanted } from '../../link/plugin.ts';
import { generated, problem } from '../../link/target.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { splitSpecifier } from '../../packages/sources.ts';
import { readPage } from '../html/read-page.ts';
import { withAliases } from '../vite/aliases.ts';
import { underBase } from '../vite/folders.ts';
import { forReact, readSvg } from '../vite/plugins/svg-components.ts';
import type { Tool } from './detect.ts';
import { fillPage } from './fill-page.ts';
import { queryFor, splitLoaders } from './loaders.ts';
import { Obstacle, PAGE, PUBLIC, type Setup } from './setup.ts';

const globals = lazy(() => import('./globals.ts'));

const BLANK_PAGE = `<!doctype html><html><head><meta name="viewport" content="width=device-width">
<title><%= htmlWebpackPlugin.options.title %></title></head><body></body></html>`;

/** An SVG file with its component beside its address. */
const WITH_COMPONENT = 'svgr';

/** A module with none of these is not parsed. */
const GLOBAL_NAMES = /\b(require|module|exports|process|global|__SNOWPACK_ENV__)\b/;

/** Projects call it out of habit. In a bundle it has no disk to read, and so does nothing. */
const DOTENV = 'export const config = () => ({}); export default { config };';

type Next = (wanted: Wanted) => Promise<Target>;

export class Project {
  constructor(
    readonly tool: Tool,
    readonly setup: Setup,
  ) {}

  copies(viz: VizFiles): Copying[] {
    const { page, copies = [], base = '' } = this.setup;
    return [...(page ? [[page, PAGE] as const] : []), ...copies, ...underBase(viz, PUBLIC, base)];
  }

  async makePage(page: Page): Promise<void> {
    if (page.isPage) return;
    page.isPage = true;
    page.path = PAGE;
    await readPage(page, this.fillPage(BLANK_PAGE, page));
  }

  fillPage(html: string, page: Page): string {
    return fillPage(html, page, this);
  }

  aliases({ viz, reads }: Job): Unalias {
    const { aliases = [], folders = [] } = this.setup;
    const unalias = withAliases(aliases);
    const inFolders = (specifier: string) =>
      folders
        .map((folder) => `/${folder}${specifier}`)
        .find((path) => viz.find(pathsForImport(path, ''), reads));
    // In a stylesheet, a tilde marks the name of a package.
    return (specifier) =>
      unalias(specifier) ?? /^~([\w@].*)/.exec(specifier)?.[1] ?? inFolders(specifier);
  }

  async resolve(wanted: Wanted, next: Next): Promise<Target | undefined> {
    if (wanted.query || wanted.from.url) return undefined;
    if (/^dotenv(\/config)?$/.test(wanted.specifier)) return generated(wanted, 'dotenv', DOTENV);
    const { loaders: written, specifier } = splitLoaders(wanted.specifier);
    const target = await this.#withEndings({ ...wanted, specifier }, next);
    if (target.kind !== 'module') return target;
    const { viz, path, query: given, generated: made, url, inWorker } = target.request;
    if (given || made !== undefined || url) return target;

    const isComponent = extensionOf(path) === '.svg' && wanted.names.includes('ReactComponent');
    const loaders = written.length > 0 ? written : this.setup.loadersOf(path);
    const query = isComponent ? WITH_COMPONENT : queryFor(path, loaders);
    if (!(query instanceof Obstacle))
      return { kind: 'module', request: fileRequest(viz, path, query, inWorker) };
    const { code, message } = query.diagnosticFor(this.tool);
    return problem(code, message);
  }

  async #withEndings(wanted: Wanted, next: Next): Promise<Target> {
    const tryWith = (ending: string) => {
      const specifier = wanted.specifier + ending;
      return next({ ...wanted, specifier, ...splitSpecifier(specifier) });
    };
    const plain = await tryWith('');
    const endings = plain.kind === 'problem' && plain.code === 'missing-file';
    for (const ending of (endings && this.setup.extensions) || []) {
      for (const longer of [ending, `/index${ending}`]) {
        const target = await tryWith(longer);
        if (target.kind !== 'problem') return target;
      }
    }
    return plain;
  }

  loadAs(query: string | undefined, file: SourceFile, job: Job): Loaded | undefined {
    const svg = query === WITH_COMPONENT && readSvg(file.text);
    return svg ? { code: forReact(svg, JSON.stringify(job.url(file.path))) } : undefined;
  }

  transform(loaded: Loaded, job: Job, request: Request): Promise<Loaded> | undefined {
    const { query, generated: made, url } = request;
    if (loaded.data || query || url || made !== undefined) return undefined;
    if (!GLOBAL_NAMES.test(loaded.code) && !this.setup.defined?.size) return undefined;
    return globals().then(({ withGlobals }) => withGlobals(loaded, job, request, this));
  }
}
