// The settings in vite.config that decide what a project looks like.
import { textOf, type Content } from '../../base/content.ts';
import type { Diagnostic } from '../../base/diagnostic.ts';
import { joinPath } from '../../base/path.ts';
import { parseJsonc } from '../../base/syntax/json.ts';
import type { Reads, VizFiles } from '../../link/viz-files.ts';
import { ConfigFile, configPaths } from '../configs/config-file.ts';
import {
  Imported,
  isPlain,
  isSafePattern,
  textsIn,
  Unknown,
  unknownIn,
  valueAt,
} from '../configs/values.ts';
import { ENV_FILES, PUBLIC_ENV, publicVariables } from './env.ts';
import { checkPostcssPlugins, readVitePlugins, type PluginOptions } from './plugins.ts';

export interface Alias {
  find: string | RegExp;
  replacement: string;
}

/** Folders end in a slash, and the project's own is ''. */
export interface Settings {
  root: string;
  publicDir: string | undefined;
  base: string;
  /** Code by the name that stands for it. */
  define: Map<string, string>;
  aliases: Alias[];
  /** The endings that an import may leave out, besides the usual ones. */
  extensions: string[];
  /** The options of its plugins, by the package that each comes from. */
  plugins: Map<string, PluginOptions>;
  diagnostics: Diagnostic[];
}

const [VITE, POSTCSS] = [configPaths('vite'), configPaths('postcss')];
const INPUTS = [...VITE, ...POSTCSS, 'package.json', PUBLIC_ENV];

const NOT_APPLIED = {
  envDir: 'Move the .env files to the top folder.',
  envPrefix: 'Start the names of public variables with VITE_.',
  'css.modules.scopeBehaviour': 'Mark what is global with :global.',
  'css.modules.globalModulePaths': 'Mark what is global with :global.',
  'esbuild.jsxInject': 'Write the import into each file that needs it.',
  'server.proxy': 'There is no server: fetch from the whole address, or add the data as a file.',
};

/** ../css/options.ts applies these, if they are plain values. */
const READ_BY_SHEETS = [
  'css.modules.localsConvention',
  'css.preprocessorOptions.less.modifyVars',
  ...['scss', 'sass', 'less'].map((syntax) => `css.preprocessorOptions.${syntax}.additionalData`),
];

const known = new WeakMap<
  VizFiles,
  { inputs: (Content | undefined)[]; settings: Promise<Settings> }
>();

export function settingsOf(viz: VizFiles, reads: Reads = new Set()): Promise<Settings> {
  const inputs = [...INPUTS, ...ENV_FILES[viz.mode]].map(
    (path) => viz.peek(path, reads) ?? viz.envFiles.get(path),
  );
  const last = known.get(viz);
  if (last?.inputs.every((each, index) => each === inputs[index])) return last.settings;
  const settings = readSettings(viz);
  known.set(viz, { inputs, settings });
  settings.catch(() => known.delete(viz));
  return settings;
}

/** The public variables. */
export function variablesOf(viz: VizFiles, reads: Reads): Record<string, unknown> {
  return publicVariables((path) => viz.peek(path, reads) ?? viz.envFiles.get(path), viz.mode);
}

async function readSettings(viz: VizFiles): Promise<Settings> {
  const { files } = viz;
  const surroundings = {
    manifest: parseJsonc(textOf(files.get('package.json') ?? '{}')),
    variables: variablesOf(viz, new Set()),
    mode: viz.mode,
  };
  const [vite, postcss] = await Promise.all(
    [VITE, POSTCSS].map((paths) => {
      const path = paths.find((each) => files.has(each));
      return path ? ConfigFile.read(path, files.get(path)!, surroundings) : undefined;
    }),
  );
  const defaults = {
    root: '',
    publicDir: 'public/',
    base: '/',
    define: new Map(),
    aliases: [],
    extensions: [],
    plugins: new Map(),
  };
  const settings = vite ? { ...defaults, ...viteSettings(vite) } : defaults;
  if (postcss) checkPostcssPlugins(postcss, valueAt(postcss.value, 'plugins'));
  return { ...settings, diagnostics: [vite, postcss].flatMap((file) => file?.diagnostics ?? []) };
}

function viteSettings(file: ConfigFile): Partial<Settings> {
  const config = file.value;
  if (!isPlain(config)) {
    if (file.diagnostics.length === 0) file.skip('the config', config);
    return {};
  }
  if ('...' in config) file.skip('a part of the config', config['...']);
  const text = (name: string, fallback: string) => {
    const value = config[name] ?? fallback;
    if (typeof value !== 'string') file.skip(`"${name}"`, value);
    return typeof value === 'string' ? value : fallback;
  };
  const folder = (from: string, path: string) => joinPath(from, path)?.replace(/(?<=.)$/, '/');
  const root = folder('', text('root', '')) ?? '';
  const plugins = readVitePlugins(file, [config.plugins].flat(Infinity).filter(Boolean));
  checkPostcssPlugins(file, valueAt(config, 'css', 'postcss', 'plugins'));
  for (const [name, advice] of Object.entries(NOT_APPLIED)) {
    if (valueAt(config, ...name.split('.')) !== undefined) file.ignore(name, advice);
  }
  for (const name of READ_BY_SHEETS) {
    const value = valueAt(config, ...name.split('.'));
    if (unknownIn(value)) file.skip(`"${name}"`, unknownIn(value));
  }
  return {
    root,
    publicDir: config.publicDir === false ? undefined : folder(root, text('publicDir', 'public')),
    base: text('base', '/'),
    define: definitions(file, config.define ?? {}),
    aliases: aliases(file, valueAt(config, 'resolve', 'alias') ?? []),
    extensions: textsIn(valueAt(config, 'resolve', 'extensions')),
    plugins,
  };
}

function definitions(file: ConfigFile, define: unknown): Settings['define'] {
  const found: Settings['define'] = new Map();
  for (const [name, value] of isPlain(define)
    ? Object.entries(define)
    : [['...', define] as const]) {
    if (name === '...') file.skip('"define"', unknownIn(value));
    else found.set(name, codeFor(file, name, value));
  }
  return found;
}

function codeFor(file: ConfigFile, name: string, value: unknown): string {
  if (value instanceof Imported && value.id === 'process.env') return '{}';
  const unknown = unknownIn(value);
  if (unknown) file.skip(`the value of ${name}`, unknown);
  if (typeof value === 'string') return value;
  // Code that reads a name which has no value would otherwise throw.
  return (unknown ? undefined : JSON.stringify(value)) ?? 'undefined';
}

function aliases(file: ConfigFile, alias: unknown): Alias[] {
  const list = isPlain(alias)
    ? Object.entries(alias).map(([find, replacement]) => ({ find, replacement }))
    : [alias].flat();
  return list.flatMap((each) => {
    const [find, replacement] = [valueAt(each, 'find'), valueAt(each, 'replacement')];
    const isFit = typeof find === 'string' || isSafePattern(find);
    if (isFit && typeof replacement === 'string') return { find, replacement };
    file.skip(find instanceof Unknown ? 'an alias' : `the alias "${find}"`, unknownIn(each));
    return [];
  });
}
