// The built-in file types. Every viz downloads this file, so the work itself is in compilers/.
import type { Compile } from '../compilers/index.ts';
import { textOf } from '../content.ts';
import { lazy } from '../lazy.ts';
import type { Loader } from '../loader.ts';

const CONFIGS = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'];

const jsx = lazy(() => import('./jsx.ts'));

const svelte = lazy(() => import('./svelte-loader.ts'));

export function builtInLoaders(compile: Compile): Loader[] {
  const script: Loader['load'] = ({ path, text }, context) =>
    compile({
      compiler: 'script',
      path,
      text,
      configs: CONFIGS.map((config) => textOf(context.read(config) ?? '')),
      reactIsGlobal: context.isGlobal('react'),
    });
  const data = (compiler: 'table' | 'json' | 'yaml', ...extensions: string[]): Loader => ({
    extensions,
    load: ({ path, text }) => compile({ compiler, path, text }),
  });
  return [
    {
      extensions: ['.js', '.mjs'],
      // Most files have no end of a tag, and are not even scanned.
      load: (file, context) =>
        /<\/|\/>/.test(file.text)
          ? jsx().then(({ hasJsx }) =>
              hasJsx(file.text) ? script(file, context) : { code: file.text },
            )
          : { code: file.text },
    },
    { extensions: ['.jsx', '.ts', '.mts', '.tsx'], load: script },
    {
      extensions: ['.svelte', '.svelte.js', '.svelte.ts'],
      load: async (file, context) => (await svelte()).loadSvelte(file, context, compile),
    },
    data('table', '.csv', '.tsv'),
    data('json', '.json', '.geojson', '.topojson'),
    data('yaml', '.yaml', '.yml'),
  ];
}
