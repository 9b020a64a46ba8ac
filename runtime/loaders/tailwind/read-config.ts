// Reads tailwind.config as data. It is never run.
import { warning, type Diagnostic, type Place } from '../../diagnostics/diagnostic.ts';
import type { Content } from '../../files/content.ts';
import { ConfigFile } from '../../vite/config-file.ts';
import { Imported, isPlain, Unknown } from '../../vite/values.ts';
import {
  isPluginName,
  PLUGIN_NAMES,
  type Borrowed,
  type ConfigData,
  type PluginUse,
} from './config-data.ts';

interface ReadConfig {
  data: ConfigData;
  diagnostics: Diagnostic[];
}

/** Every edit of a viz's source asks for the config again. */
let last: { path: string; content: Content; config: ReadConfig } | undefined;

export async function readConfig(path: string, content: Content): Promise<ReadConfig> {
  if (last?.path === path && last.content === content) return last.config;
  const file = await ConfigFile.read(path, content);
  const { value, diagnostics } = file;
  if (!isPlain(value) && diagnostics.length === 0) file.skip('the config', value);
  const { plugins = [], content: _, ...settings } = isPlain(value) ? value : {};
  const data = {
    settings: dataIn(settings, '', file) as ConfigData['settings'],
    plugins: [plugins].flat().flatMap((each) => pluginUse(each, file)),
  };
  last = { path, content, config: { data, diagnostics } };
  return last.config;
}

export function unknownPlugin(name: string | undefined, place: Place): Diagnostic {
  const message =
    `vizframe does not run ${name ? `the Tailwind plugin "${name}"` : 'this Tailwind plugin'}, so its classes are missing. ` +
    `Write them as CSS. It has ${PLUGIN_NAMES.join(', ')}.`;
  return warning('unknown-plugin', message, place);
}

function pluginUse(plugin: unknown, file: ConfigFile): PluginUse | [] {
  const { module: name, args = [] } = plugin instanceof Imported ? plugin : {};
  if (name && isPluginName(name)) return { name, options: dataIn(args[0], name, file) };
  file.diagnostics.push(
    unknownPlugin(name === 'tailwindcss/plugin' ? undefined : name, file.placeOf(plugin)),
  );
  return [];
}

/** The value without what is unknown in it, each of which is reported. */
function dataIn(value: unknown, name: string, file: ConfigFile): unknown {
  if (value instanceof Imported) {
    const own = /^tailwindcss\/(colors|defaultTheme)(\.js)?$/.exec(value.module)?.[1];
    if (own) return { $borrowed: [own, ...value.keys] } satisfies Borrowed;
  }
  if (value instanceof Unknown || value instanceof RegExp)
    return void file.skip(`"${name}"`, value);
  if (Array.isArray(value))
    return value.map((each) => dataIn(each, name, file)).filter((each) => each !== undefined);
  if (!isPlain(value)) return value;
  const entries = Object.entries(value)
    // Tailwind merges configs key by key, in a worker that all the vizzes of a page share.
    .filter(([key]) => !/^(__proto__|constructor|prototype)$/.test(key))
    .map(([key, each]) => [key, dataIn(each, name ? `${name}.${key}` : key, file)]);
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}
