// What vite.config says of stylesheets, under `css`.
import type { Content } from '../../base/content.ts';
import type { LoadContext } from '../../link/loader.ts';
import { ConfigFile, configPaths } from '../configs/config-file.ts';
import { isPlain, textsIn, unknownIn, valueAt } from '../configs/values.ts';

export interface PreprocessorOptions {
  /** Written ahead of each sheet, with the file that it comes from. */
  prelude?: { text: string; file: string };
  /** Where else to look for what a sheet imports. */
  folders: string[];
  /** Less's own options. */
  less: Record<string, unknown>;
}

const OF_LESS = /^(modifyVars|globalVars|math|javascriptEnabled)$/;

/** Every edit of a sheet asks again. */
let last: { content: Content; file: Promise<ConfigFile> } | undefined;

function viteConfig(context: LoadContext): Promise<ConfigFile> | undefined {
  const paths = context.paths();
  const path = configPaths('vite').find((each) => paths.includes(each));
  if (!path) return undefined;
  const content = context.read(path)!;
  if (last?.content !== content) last = { content, file: ConfigFile.read(path, content) };
  return last.file;
}

export async function preprocessorOptions(
  context: LoadContext,
  syntax: string,
): Promise<PreprocessorOptions> {
  const file = await viteConfig(context);
  if (!file) return { folders: [], less: {} };
  const given = valueAt(file.value, 'css', 'preprocessorOptions', syntax);
  const { additionalData, loadPaths, includePaths, paths, ...rest } = isPlain(given) ? given : {};
  const less = Object.entries(rest).filter(
    ([name, value]) => OF_LESS.test(name) && value && !unknownIn(value),
  );
  return {
    prelude:
      typeof additionalData === 'string'
        ? { text: `${additionalData}\n`, file: file.path }
        : undefined,
    // Vite runs the compiler in the project's folder, where that also looks.
    folders: ['', ...[loadPaths, includePaths, paths].flatMap(textsIn)],
    less: Object.fromEntries(less),
  };
}

/** Whether a CSS module also gives `.bar-label` as `barLabel`. */
export async function hasCamelCase(context: LoadContext): Promise<boolean> {
  const file = await viteConfig(context);
  return typeof valueAt(file?.value, 'css', 'modules', 'localsConvention') === 'string';
}
