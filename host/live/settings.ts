import { messageOf, vizError } from '../../runtime/base/diagnostic.ts';
import type { LinkerOptions } from '../../runtime/link/linker.ts';
import type { Plugin } from '../../runtime/link/plugin.ts';
import { packageSource } from '../../runtime/packages/sources.ts';
import { pluginsWith } from '../../runtime/plugins/index.ts';
import { answerWithin } from '../player/time.ts';
import { compilerAt } from './compiler/compile-queue.ts';
import { keepingResults } from './compiler/kept-results.ts';
import { network } from './download.ts';
import type { VizOptions } from './types.ts';

/** The options, checked and with their defaults. */
export interface Settings {
  mode: NonNullable<VizOptions['mode']>;
  isEditing: boolean;
  state: unknown;
  baseUrl(): URL;
  sandboxUrl: URL | undefined;
  filesUrl: string | undefined;
  entry: string | undefined;
  /** How long a loop may hold the thread, in milliseconds. */
  loopLimit: number | undefined;
  linker: LinkerOptions;
  /** For a tile: the board.json of each board that it is in. */
  outerBoards?: string[];
}

const DEFAULT_LOOP_LIMIT = 3000;
const RESOLVE_PATIENCE = 20_000;
const LOAD_PATIENCE = 120_000;

export function readOptions(options: VizOptions): Settings {
  const { mode = 'auto', editing = false, loopGuard = false, plugins = [], resolveViz } = options;
  const { whyMissing, entry } = options;
  const insist = (isGood: boolean, name: string, rule: string) => {
    if (!isGood) throw vizError('bad-option', `\`${name}\` must be ${rule}.`);
  };
  insist(['auto', 'served', 'inline'].includes(mode), 'mode', '"auto", "served" or "inline"');
  insist(
    typeof loopGuard === 'boolean' || loopGuard > 0,
    'loopGuard',
    'a boolean or some milliseconds',
  );
  insist(typeof editing === 'boolean', 'editing', 'true or false');
  insist(!resolveViz || typeof resolveViz === 'function', 'resolveViz', 'a function');
  insist(!entry || typeof entry === 'string', 'entry', "a file's name");
  insist(!whyMissing || typeof whyMissing === 'function', 'whyMissing', 'a function');
  insist(
    Array.isArray(plugins) &&
      plugins.every((each) => Array.isArray(each?.extensions) && typeof each.load === 'function'),
    'plugins',
    'a list of loaders, each with `extensions` and `load`',
  );

  const sandboxUrl = options.sandboxUrl ? folderUrl(options.sandboxUrl) : undefined;
  insist(
    !sandboxUrl || sandboxUrl.origin !== globalThis.location?.origin,
    'sandboxUrl',
    'on another origin than this page',
  );

  // This code is in a folder of dist/. Bundlers would take `new URL('..', import.meta.url)` for a file.
  const ownUrl = import.meta.url;
  const baseUrl = () => (options.baseUrl ? folderUrl(options.baseUrl) : new URL('..', ownUrl));
  const loopLimit = loopGuard === true ? DEFAULT_LOOP_LIMIT : loopGuard || undefined;
  const compile = compilerAt(baseUrl);
  return {
    mode,
    isEditing: editing,
    state: copyOfState(options.state),
    baseUrl,
    sandboxUrl,
    filesUrl: options.filesUrl ? folderUrl(options.filesUrl).href : undefined,
    entry,
    loopLimit,
    linker: {
      plugins: pluginsWith(plugins).map(impatient),
      // A folder is read again at each visit, where an edit's text is seldom seen twice.
      compile: options.filesUrl && !editing ? keepingResults(compile) : compile,
      packages: packageSource(options.packages),
      network,
      whyMissing,
      mode: options.production ? 'production' : 'development',
      resolveViz: resolveViz && ((name) => answerWithin(RESOLVE_PATIENCE, resolveViz(name))),
      loopGuard: loopLimit !== undefined,
    },
  };
}

/** A copy, so that what the caller does to its own later is not in the next page. */
function copyOfState(state: unknown): unknown {
  try {
    return structuredClone(state ?? undefined);
  } catch (thrown) {
    throw vizError('bad-option', `\`state\` must be plain data. ${messageOf(thrown)}`);
  }
}

function impatient(plugin: Plugin): Plugin {
  const { load, loadAs } = plugin;
  return {
    ...plugin,
    load: load && ((...args) => answerWithin(LOAD_PATIENCE, load(...args))),
    loadAs: loadAs && ((...args) => answerWithin(LOAD_PATIENCE, loadAs(...args))),
  };
}

function folderUrl(url: string | URL): URL {
  const folder = new URL(url, globalThis.document?.baseURI);
  return new URL(folder.pathname.replace(/\/?$/, '/'), folder);
}
