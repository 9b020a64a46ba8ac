// No plugin is ever run. These are the ones that a project does not miss. plugins/ does the work of some.
import { warning } from '../../base/diagnostic.ts';
import { splitSpecifier } from '../../packages/sources.ts';
import type { ConfigFile } from '../configs/config-file.ts';
import { Imported, isPlain, valueAt } from '../configs/values.ts';
import { libraryOf, resolversIn } from './plugins/libraries.ts';

/** vizframe does their work itself. */
const BUILT_IN =
  /^(@vitejs\/plugin-(react(-swc|-oxc|-refresh)?|vue(-jsx)?)|@sveltejs\/vite-plugin-svelte|@preact\/preset-vite|@tailwindcss\/(vite|postcss)|tailwindcss|vite-[jt]sconfig-paths|vite-plugin-(cesium|glsl|glslify|string|svgr|vuetify)|rollup-plugin-glslify|vite-svg-loader|unplugin-(vue-components|vue-router|auto-import|icons)|vue-router|@rollup\/plugin-(dsv|yaml)|postcss-import)$/;

/** They serve a build, a dev server or old browsers, and leave the picture as it is. */
const NEEDLESS =
  /^(@vitejs\/plugin-(legacy|basic-ssl)|vite-plugin-(restart|checker|eslint2?|inspect|dts|pwa|mkcert|singlefile|compression2?|vue-devtools|top-level-await|full-reload|live-reload|stylelint|imagemin|image-optimizer|sitemap|vue-inspector)|rollup-plugin-visualizer|lovable-tagger|@replit\/vite-plugin-[\w-]+|autoprefixer|cssnano|postcss-nesting)$/;

/** These would change the data that a file gives. */
const DATA_OPTIONS = new Map<string, [option: string, advice: string]>([
  [
    '@rollup/plugin-dsv',
    [
      'processRow',
      'Add ?rows to the import for typed values, or convert the rows where they are used.',
    ],
  ],
  ['@rollup/plugin-yaml', ['transform', 'Convert the value where it is used.']],
]);

export type PluginOptions = Record<string, unknown>;

/** The options of each plugin, by its package. */
export function readVitePlugins(file: ConfigFile, plugins: unknown[]): Map<string, PluginOptions> {
  const found = new Map<string, PluginOptions>();
  for (const plugin of plugins) {
    check(file, 'Vite', nameOf(plugin), plugin);
    if (!(plugin instanceof Imported)) continue;
    const [given] = plugin.args;
    const options = isPlain(given) ? given : {};
    const { name } = splitSpecifier(plugin.module);
    found.set(name, options);
    const unread = DATA_OPTIONS.get(name);
    if (unread && unread[0] in options) file.ignore(...unread);
    checkResolvers(file, options);
  }
  return found;
}

function checkResolvers(file: ConfigFile, options: PluginOptions): void {
  for (const resolver of resolversIn(options).filter((each) => !libraryOf(each))) {
    const name = resolver instanceof Imported && (resolver.keys.at(-1) ?? resolver.module);
    const message = `vizframe does not know ${name ? `the resolver "${name}"` : 'this resolver'}. Import its components where they are used.`;
    file.diagnostics.push(warning('unknown-plugin', message, file.placeOf(resolver)));
  }
}

/** PostCSS takes a list of plugins, or their options by name. */
export function checkPostcssPlugins(file: ConfigFile, plugins: unknown): void {
  if (isPlain(plugins)) {
    for (const [name, options] of Object.entries(plugins))
      if (options) check(file, 'PostCSS', name);
  } else {
    for (const plugin of [plugins].flat().filter(Boolean))
      check(file, 'PostCSS', nameOf(plugin), plugin);
  }
}

function nameOf(plugin: unknown): string | undefined {
  const name = plugin instanceof Imported ? plugin.module : (valueAt(plugin, 'name') ?? plugin);
  return typeof name === 'string' ? name : undefined;
}

function check(file: ConfigFile, tool: string, name: string | undefined, plugin?: unknown): void {
  const { name: owner } = splitSpecifier(name ?? '');
  if (BUILT_IN.test(owner) || NEEDLESS.test(owner)) return;
  const message =
    `vizframe does not run ${name ? `the ${tool} plugin "${name}"` : `this ${tool} plugin`}. ` +
    'If the viz needs it, build the project with Vite and open its output.';
  file.diagnostics.push(warning('unknown-plugin', message, file.placeOf(plugin)));
}
