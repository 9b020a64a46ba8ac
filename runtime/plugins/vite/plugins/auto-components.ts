// Components that a template uses and nothing imports, as unplugin-vue-components and
// vite-plugin-vuetify find them: in the project's folders, or in a library.
import { joinPath, relativePath } from '../../../base/path.ts';
import type { Job } from '../../../link/plugin.ts';
import { textsIn } from '../../configs/values.ts';
import type { PluginOptions } from '../plugins.ts';
import type { Settings } from '../settings.ts';
import { librariesIn, VUETIFY } from './libraries.ts';

/** How a compiled template asks for what its component has not imported. */
const LOOKUP = /\b_resolve(Component|Directive)\("([^"]+)"/g;
const quote = JSON.stringify;

export function withComponents(job: Job, from: string, code: string, settings: Settings): string {
  const options = settings.plugins.get('unplugin-vue-components');
  const libraries = librariesIn(options);
  if (settings.plugins.has('vite-plugin-vuetify')) libraries.push(VUETIFY);
  if ((!options && libraries.length === 0) || !code.includes('_resolve')) return code;

  const own = options && componentFiles(job, options, settings.root);
  const added = new Set<string>();
  const found = { Component: new Set<string>(), Directive: new Set<string>() };
  function moduleAt(specifier: string): string {
    const name = `$$auto_${specifier.replace(/\W/g, (mark) => `$${mark.charCodeAt(0)}`)}`;
    added.add(`import * as ${name} from ${quote(specifier)};`);
    return name;
  }
  function exportFor(kind: string, written: string): string | undefined {
    const name = pascalCase(written);
    const path = kind === 'Component' && own?.get(name);
    if (path) return path === from ? undefined : `${moduleAt(relativePath(from, path))}.default`;
    for (const { from: library, names, directives, css } of libraries) {
      const exported = kind === 'Component' ? names.exec(name)?.[1] : directives?.[written];
      if (typeof exported !== 'string') continue;
      if (css) added.add(`import ${quote(css)};`);
      return `${moduleAt(library)}[${quote(exported)}]`;
    }
    return undefined;
  }

  const renamed = code.replace(LOOKUP, (call, kind: keyof typeof found, written: string) => {
    const value = exportFor(kind, written);
    if (!value) return call;
    found[kind].add(`${quote(written)}: ${value}`);
    // As long as what it replaces, so that no column moves.
    return call.replace('_', '$');
  });
  // A name that only looks like a library's, such as v-chart, is left to Vue.
  const lookups = Object.entries(found).map(
    ([kind, entries]) =>
      `function $resolve${kind}(name) { return { ${[...entries]} }[name] ?? _resolve${kind}(name); }`,
  );
  return added.size > 0 ? [`${renamed}\n;`, ...added, ...lookups].join('\n') : code;
}

/** The path of each component in the plugin's folders, by name. */
function componentFiles({ viz, reads }: Job, options: PluginOptions, root: string) {
  const folders = textsIn(options.dirs ?? 'src/components').map(
    (folder) => `${joinPath(root, folder.replace(/\/\*.*/, ''))}/`,
  );
  const endings = textsIn(options.extensions ?? 'vue');
  const files = new Map<string, string>();
  for (const path of viz.list(reads).sort()) {
    const folder = folders.find((each) => path.startsWith(each));
    const [, stem, ending = ''] = /^(.*)\.(\w+)$/.exec(path.slice(folder?.length)) ?? [];
    if (!folder || !stem || !endings.includes(ending)) continue;
    const parts = stem.replace(/\/index$/, '').split('/');
    const name = pascalCase(options.directoryAsNamespace ? parts.join('-') : parts.at(-1)!);
    if (!files.has(name)) files.set(name, path);
  }
  return files;
}

function pascalCase(name: string): string {
  return name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}
