// Tailwind 4, by the compiler that the job names.
import type * as Tailwind from 'tailwindcss';
import colors from 'tailwindcss/colors';
import defaultTheme from 'tailwindcss/defaultTheme';
import plugin from 'tailwindcss/plugin';
import { importKey } from '../css/imported.ts';
import type { FetchText, TailwindJob } from '../job.ts';
import { exportsOf, once } from '../tools.ts';
import type { Build } from './build.ts';
import { configFrom, isPluginName } from './config-data.ts';

const compilers = once<typeof Tailwind>();

export async function loadTailwind4(url: string, fetchText: FetchText) {
  const tailwind = await compilers(
    url,
    async () => exportsOf(await fetchText(url)) as typeof Tailwind,
  );
  // Tailwind only hands `base` back, so it can be the importing file and not its folder.
  return async ({ text, imported, config }: TailwindJob): Promise<Build> => {
    const { build } = await tailwind.compile(text, {
      base: imported.entry,
      async loadStylesheet(specifier, from) {
        const path = imported.paths[importKey(from, specifier)];
        if (!path)
          throw new Error(
            `Cannot find "${specifier}". If it is a package, add it to package.json.`,
          );
        return { path, base: path, content: imported.texts[path]! };
      },
      async loadModule(name, base, kind) {
        const module =
          kind === 'config' ? configFrom(config, { colors, defaultTheme }) : pluginNamed(name);
        return { path: name, base, module: (await module) as Tailwind.Config };
      },
    });
    return build;
  };
}

/** The loader has reported any other, and the sheet goes on without it. */
async function pluginNamed(name: string): Promise<unknown> {
  if (!isPluginName(name)) return plugin.withOptions(() => () => {});
  return (await import('./tailwind-plugins.ts')).pluginFor({ name });
}
