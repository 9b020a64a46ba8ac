// Prettier's settings for a file, found as its command line finds them. None of them is run.
import ignore from 'ignore';
import picomatch from 'picomatch/posix.js';
import type { Options } from 'prettier';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import { textOf } from '../../runtime/base/content.ts';
import { formatDiagnostic, messageOf } from '../../runtime/base/diagnostic.ts';
import { parseJson, isRecord } from '../../runtime/base/syntax/json.ts';
import { ConfigFile } from '../../runtime/plugins/configs/config-file.ts';
import { Unknown, unknownIn } from '../../runtime/plugins/configs/values.ts';
import { PRETTIER_CONFIGS } from '../../runtime/project/format-settings.ts';
import { foldersAround } from '../../runtime/project/tree.ts';
import { type Phrase, phrase, refusal } from '../texts/index.ts';
import { editorConfigFor } from './editorconfig.ts';
import type { SettingsFiles } from './request.ts';

export interface Settings {
  options: Options;
  /** The config of Prettier's that applies. */
  file?: string;
  remarks: Phrase[];
}

export function isIgnored(path: string, files: SettingsFiles): boolean {
  return foldersAround(path).some((folder) => {
    const patterns = textOf(files.get(`${folder}.prettierignore`) ?? '');
    return ignore({ allowRelativePaths: true }).add(patterns).ignores(path.slice(folder.length));
  });
}

export async function settingsFor(path: string, files: SettingsFiles): Promise<Settings> {
  const base = editorConfigFor(path, files);
  for (const folder of foldersAround(path)) {
    for (const file of PRETTIER_CONFIGS.map((name) => folder + name).filter((each) =>
      files.has(each),
    )) {
      const config = await configIn(file, textOf(files.get(file)!));
      if (config === undefined) continue;
      const { options, remarks } = apply(config, path.slice(folder.length), file);
      return { options: { ...base, ...options }, file, remarks };
    }
  }
  return { options: base, remarks: [] };
}

/** Undefined for a package's manifest that says nothing of Prettier. */
async function configIn(file: string, text: string): Promise<unknown> {
  const isManifest = /(^|\/)package\.\w+$/.test(file);
  try {
    const value = await parse(file, text);
    return isManifest ? (isRecord(value) && value.prettier) || undefined : (value ?? {});
  } catch (thrown) {
    // Or a package.json with a mistake in it could not be formatted, nor anything beside it.
    if (isManifest && !text.includes('prettier')) return undefined;
    const cause = messageOf(thrown).replace(/:?\n[^]*/, '.');
    throw refusal('not-formatted', phrase('format.badSettings', { file }), cause);
  }
}

async function parse(file: string, text: string): Promise<unknown> {
  if (file.endsWith('.toml')) return parseToml(text);
  if (/(rc|\.ya?ml)$/.test(file)) return parseYaml(text);
  if (file.endsWith('.json')) {
    const parsed = parseJson(text);
    if ('value' in parsed) return parsed.value;
    throw new Error(formatDiagnostic({ ...parsed.diagnostic, file }));
  }
  const config = await ConfigFile.read(
    file,
    file.endsWith('.json5') ? `export default ${text}` : text,
  );
  const [mistake] = config.diagnostics;
  if (mistake) throw new Error(formatDiagnostic(mistake));
  return config.value;
}

/** The options that a config gives the file at `path`, which starts at the config's folder. */
function apply(config: unknown, path: string, file: string): Omit<Settings, 'file'> {
  if (!isRecord(config) || config instanceof Unknown) {
    return { options: {}, remarks: [phrase('format.sharedSettings', { file })] };
  }
  const { overrides = [], ...common } = config;
  const own = [overrides]
    .flat()
    .filter(isRecord)
    .filter((override) => covers(override, path));
  const { plugins = [], ...all } = Object.assign(
    common,
    ...own.map(({ options }) => options),
  ) as typeof common;
  const unknown = Object.keys(all).filter((name) => unknownIn(all[name]));
  const options = Object.fromEntries(
    Object.entries(all).filter(([name]) => !unknown.includes(name)),
  );
  const untold = [
    ...unknown.map((name) => (name === '...' ? phrase('format.spreadSettings') : name)),
    ...(unknownIn(overrides) ? ['overrides'] : []),
  ];
  const hasPlugins = [plugins].flat().some((plugin) => plugin !== 'prettier-plugin-svelte');
  const remarks = [
    untold.length > 0 && phrase('format.computedSettings', { file, names: untold }),
    hasPlugins && phrase('format.plugins', { file }),
  ];
  return { options, remarks: remarks.filter((remark) => remark !== false) };
}

/** A pattern with no slash in it is one for the file's name. */
function covers({ files, excludeFiles }: Record<string, unknown>, path: string): boolean {
  const patternsIn = (value: unknown) =>
    [value].flat().filter((each): each is string => typeof each === 'string' && each !== '');
  const options = { dot: true, ignore: patternsIn(excludeFiles) };
  return patternsIn(files).some((pattern) =>
    picomatch(pattern, { ...options, basename: !pattern.includes('/') })(path),
  );
}
