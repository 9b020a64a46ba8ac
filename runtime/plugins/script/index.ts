import { textOf } from '../../base/content.ts';
import { joinPath } from '../../base/path.ts';
import { isRecord, parseJsonc } from '../../base/syntax/json.ts';
import type { LoadContext, Loaded, SourceFile } from '../../link/loader.ts';
import type { Job, Plugin } from '../../link/plugin.ts';
import { withContext } from '../loaders/index.ts';
import { scriptEntries } from './entries.ts';
import { hasJsx, jsxSourceOf } from './jsx.ts';
import type { ScriptTask } from './settings.ts';

/** Most files have none, and are not scanned for JSX. */
const END_OF_TAG = /<\/|\/>/;

export const CONFIGS = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'];

/** The texts of the configs, each followed by those that it extends. The first wins. */
function configsOf(context: LoadContext, paths = CONFIGS, seen = new Set<string>()): string[] {
  return paths.flatMap((path) => {
    if (seen.has(path)) return [];
    seen.add(path);
    const text = textOf(context.read(path) ?? '');
    const config = text.includes('"extends"') ? parseJsonc(text) : undefined;
    const extended = [isRecord(config) && config.extends]
      .flat()
      // Any other name is a package's.
      .filter((each) => typeof each === 'string' && each.startsWith('.'))
      .flatMap((each) => joinPath(path, String(each).replace(/(\.json)?$/, '.json')) ?? []);
    return [text, ...configsOf(context, extended.toReversed(), seen)];
  });
}

export const script: Plugin = {
  name: 'script',
  extensions: ['.js', '.mjs', '.jsx', '.ts', '.mts', '.tsx'],
  entries: scriptEntries,
  load(file, job) {
    const { path, text } = file;
    const isPlain = /\.m?js$/i.test(path) && !(END_OF_TAG.test(text) && hasJsx(text));
    return isPlain ? { code: text } : transpile(file, job);
  },
};

function transpile({ path, text }: SourceFile, job: Job): Promise<Loaded> {
  return withContext(job, path, (context) =>
    job.env.compile<ScriptTask>({
      compiler: 'script',
      path,
      text,
      configs: configsOf(context),
      jsxSource: jsxSourceOf(text, (name) => context.versionOf(name)),
      reactIsGlobal: context.isGlobal('react'),
      reactIsOld: /^\D*(0|15|16)\b/.test(context.versionOf('react') ?? ''),
    }),
  );
}
