import { warning, type Diagnostic } from '../../../base/diagnostic.ts';
import { isLocalUrl, normalizePath, pathsForImport } from '../../../base/path.ts';
import { entriesIn } from '../../../base/syntax/json.ts';
import { readTags } from '../../../base/syntax/tags.ts';
import type { Copying } from '../../../link/copies.ts';
import {
  Imported,
  isPlain,
  isSafePattern,
  textsIn,
  unknownIn,
  valueAt,
} from '../../configs/values.ts';
import { WEBPACK_PRESET } from '../detect.ts';
import { ADD_PAGE, asFolder, folderOf, Obstacle, PAGE, PUBLIC } from '../setup.ts';
import type { Setup, Source } from '../setup.ts';
import { WebpackConfig } from './webpack-config.ts';

const [HTML, COPY] = ['html-webpack-plugin', 'copy-webpack-plugin'];
const DEFINING = /^webpack\.(Define|Provide)Plugin$/;

/** These serve a build or a dev server, or do what vizframe does. */
const NEEDLESS =
  /^(webpack\.|vue-loader|@pmmmwh\/|webpack-(bundle-analyzer|manifest|notifier|dashboard)|(clean|mini-css-extract|extract-text|terser|uglifyjs|fork-ts-checker|eslint|stylelint|compression|optimize-css-assets|css-minimizer|browser-sync|friendly-errors|favicons|workbox|case-sensitive-paths)-)/;

/** The modules that go into a bundle, by its name. */
type Chunks = Map<string, string[]>;

export async function webpack(source: Source): Promise<Setup> {
  const preset = source.packages.find((name) => WEBPACK_PRESET.test(name));
  if (preset) throw new Obstacle(`take its config from ${preset}`, ADD_PAGE);
  const config = await WebpackConfig.read(source);
  const plugins = config.list('plugins');
  const chunks = await chunksOf(config, source);
  const served = [config.get('devServer', 'contentBase'), config.get('devServer', 'static')]
    .flat()
    .flatMap((each) => textsIn(valueAt(each, 'directory') ?? each))
    .flatMap((folder) => asFolder(folder) ?? []);
  const writers = optionsOf(plugins, HTML).map(([options]) => options);
  const writer = writers.find((each) => (valueAt(each, 'filename') ?? PAGE) === PAGE) ?? writers[0];
  const start = await (writers.length > 0
    ? writtenPage(config, source, chunks, writer)
    : staticPage(config, source, chunks, served));
  const extra = served.filter((folder) => folder && folder !== PUBLIC);
  return {
    ...start,
    copies: [...(start.copies ?? []), ...extra.map((folder): Copying => [folder, PUBLIC])],
    aliases: entriesIn(config.get('resolve', 'alias')).flatMap(([name, replacement]) => {
      const exact = new RegExp(`^${name.slice(0, -1).replace(/\W/g, '\\$&')}$`);
      const find = name.endsWith('$') ? exact : name;
      return typeof replacement === 'string' ? { find, replacement } : [];
    }),
    folders: textsIn(config.list('resolve', 'modules'))
      .filter((folder) => !folder.includes('node_modules'))
      .flatMap((folder) => asFolder(folder) ?? []),
    extensions: textsIn(config.list('resolve', 'extensions')).filter((each) => /^\.\w/.test(each)),
    defined: definedBy(plugins),
    loadersOf: (path) => loadersOf(config, path),
    diagnostics: [...(await uncopied(config, source, start.page)), ...unknownPlugins(config)],
  };
}

/** The arguments of each use of a plugin. */
function optionsOf(plugins: unknown[], module: string): unknown[][] {
  return plugins.flatMap((each) =>
    each instanceof Imported && each.module === module ? [each.args] : [],
  );
}

async function chunksOf(config: WebpackConfig, { find }: Source): Promise<Chunks> {
  const entry = config.get('entry') ?? './src';
  const unknown = unknownIn(entry);
  if (unknown) {
    const place = config.placeOf('entry', unknown);
    throw new Obstacle(`run ${place.file} to learn the entry`, 'Write that as plain values', place);
  }
  const chunks: Chunks = new Map();
  for (const [name, given] of isPlain(entry) ? entriesIn(entry) : [['main', entry] as const]) {
    const modules: string[] = [];
    for (const written of textsIn(valueAt(given, 'import') ?? given)) {
      const path = await find(pathsForImport(config.pathOf(written) ?? '..', ''));
      // A package's code is here as a polyfill, for a dev server, or to be bundled apart.
      if (path || /^[\w@].*\.css$/.test(written)) modules.push(path ? `/${path}` : written);
      else if (/^[./]/.test(written))
        throw new Obstacle(
          `start from ${written}, which is not there`,
          ADD_PAGE,
          config.placeOf('entry'),
        );
    }
    chunks.set(name, modules);
  }
  return chunks;
}

type Start = Pick<Setup, 'page' | 'title' | 'entries' | 'bundles' | 'copies'>;

/** html-webpack-plugin adds the bundles to a template, or to a blank page. */
async function writtenPage(
  config: WebpackConfig,
  source: Source,
  chunks: Chunks,
  options: unknown,
): Promise<Start> {
  const template = valueAt(options, 'template');
  const path = typeof template === 'string' && config.pathOf(template.replace(/.*!/, ''));
  const page = await source.find(path ? [path] : template ? [] : ['src/index.ejs']);
  if (template && !page?.match(/\.(html?|ejs)$/)) {
    const work = `make the page from ${path || 'a template'}`;
    throw new Obstacle(work, ADD_PAGE, config.placeOf('plugins'));
  }
  const wanted = valueAt(options, 'chunks');
  const names = Array.isArray(wanted) ? textsIn(wanted) : [...chunks.keys()];
  const [title = 'Webpack App'] = textsIn(valueAt(options, 'title'));
  const isLoaded = page && loadersOf(config, page).includes('html-loader');
  return {
    page,
    title,
    entries: names.flatMap((name) => chunks.get(name) ?? []),
    bundles: page ? [...(await bundlesIn(page, config, source, chunks)).keys()] : [],
    copies: isLoaded ? [[folderOf(page), '']] : [],
  };
}

/** Without that plugin, a page names the bundles itself. */
async function staticPage(
  config: WebpackConfig,
  source: Source,
  chunks: Chunks,
  served: string[],
): Promise<Start> {
  const [output = 'dist'] = textsIn(config.get('output', 'path'));
  const built = asFolder(output) ?? '';
  for (const folder of new Set([
    '',
    ...served,
    'src/',
    PUBLIC,
    built,
    folderOf(built.slice(0, -1)),
  ])) {
    const page = await source.find([folder + PAGE]);
    const bundles = page && (await bundlesIn(page, config, source, chunks));
    if (!bundles || bundles.size === 0) continue;
    const copies: Copying[] = folder === PUBLIC ? [] : [[folder, '']];
    return { page, bundles: [...bundles.keys()], entries: [...bundles.values()].flat(), copies };
  }
  const work = `bundle ${[...chunks.values()].flat()[0]?.slice(1) ?? 'the code'}, and no index.html loads that bundle`;
  throw new Obstacle(work, ADD_PAGE, config.placeOf('entry'));
}

/** The addresses in a page that mean a bundle, each with its modules. */
async function bundlesIn(page: string, config: WebpackConfig, { read }: Source, chunks: Chunks) {
  const [pattern = '[name].js'] = textsIn(config.get('output', 'filename'));
  const nameOf = (url: string) => url.replace(/[?#].*/, '').replace(/.*\//, '');
  const files = new Map(
    Array.from(chunks, ([name, modules]) => [nameOf(pattern.replaceAll('[name]', name)), modules]),
  );
  const found: Chunks = new Map();
  for (const { name, attributes } of readTags((await read(page))!).tags) {
    const src = attributes.get('src')?.value ?? '';
    const isOwn = isLocalUrl(src) || /^(http:)?\/\/localhost[:/]/.test(src);
    const modules = name === 'script' && isOwn && files.get(nameOf(src));
    if (modules) found.set(src, modules);
  }
  return found;
}

function loadersOf(config: WebpackConfig, path: string): string[] {
  const fits = (test: unknown) => isSafePattern(test) && test.test(`/${path}`);
  const applies = (rule: unknown) =>
    [valueAt(rule, 'test')].flat().some(fits) &&
    ![valueAt(rule, 'exclude')].flat().some(fits) &&
    !valueAt(rule, 'resourceQuery');
  return [...config.list('module', 'rules'), ...config.list('module', 'loaders')]
    .flatMap((rule) => [valueAt(rule, 'oneOf') ?? rule].flat().find(applies) ?? [])
    .flatMap((rule) => ['type', 'loader', 'loaders', 'use'].flatMap((key) => valueAt(rule, key)))
    .flatMap((use) => textsIn(valueAt(use, 'loader') ?? use))
    .flatMap((chain) => chain.split('!'));
}

function definedBy(plugins: unknown[]): Map<string, string> {
  const names = plugins.flatMap((plugin) =>
    plugin instanceof Imported && DEFINING.test(plugin.id)
      ? entriesIn(plugin.args[0]).map(([name]) => [name, plugin.keys.at(-1)!] as const)
      : [],
  );
  return new Map(names.filter(([name]) => !/^(process(\.env(\.NODE_ENV)?)?|\.\.\.)$/.test(name)));
}

/** A file that would be served under another path is not found, unless it is in public/. */
async function uncopied(config: WebpackConfig, { find }: Source, page?: string) {
  const patterns = optionsOf(config.list('plugins'), COPY).flatMap(
    ([options]) => valueAt(options, 'patterns') ?? options,
  );
  for (const pattern of patterns) {
    const [written] = textsIn(valueAt(pattern, 'from') ?? pattern);
    const [target = ''] = textsIn(valueAt(pattern, 'to'));
    const from = written && config.pathOf(written);
    const to = normalizePath(target.replace(`${config.get('output', 'path')}`, '')) ?? '';
    if (!from || from === page || from === to || `${from}/`.startsWith(PUBLIC)) continue;
    const moved = await find(from.includes('/') || to ? [`${from}/`, from] : [`${from}/`]);
    if (!moved) continue;
    const work = `serve ${moved} at /${to} with ${COPY}`;
    const place = config.placeOf('plugins');
    return [new Obstacle(work, `Move it to ${PUBLIC}${to}`, place).diagnosticFor('webpack')];
  }
  return [];
}

function unknownPlugins(config: WebpackConfig): Diagnostic[] {
  return config.list('plugins').flatMap((plugin) => {
    const name = plugin instanceof Imported && plugin.id;
    if (name && (NEEDLESS.test(name) || [HTML, COPY].includes(plugin.module))) return [];
    const message =
      `vizframe does not run ${name ? `the webpack plugin "${plugin.module}"` : 'this webpack plugin'}. ` +
      'If the viz needs it, build the project and open its output.';
    return warning('unknown-plugin', message, config.placeOf('plugins', plugin));
  });
}
