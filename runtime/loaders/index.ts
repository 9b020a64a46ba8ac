// The built-in file types. Every viz downloads this file, so the work itself is in compilers/.
import type { Compile } from '../compilers/index.ts';
import { textOf } from '../content.ts';
import { maskLiterals } from '../literals.ts';
import type { Loader } from '../loader.ts';

const CONFIGS = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'];

/** A `<` where an operand should start, which is never valid JavaScript. */
const OPENING_TAG = /(?:^|[(,=?:[{;&|]|=>|\b(?:return|default|yield))\s*<[\p{L}_$>]/u;

/** Whether JavaScript holds JSX. Most files have no end of a tag, and are not even scanned. */
export function hasJsx(code: string): boolean {
  return /<\/|\/>/.test(code) && OPENING_TAG.test(maskLiterals(code));
}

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
      load: (file, context) => (hasJsx(file.text) ? script(file, context) : { code: file.text }),
    },
    { extensions: ['.jsx', '.ts', '.mts', '.tsx'], load: script },
    {
      extensions: ['.svelte', '.svelte.js', '.svelte.ts'],
      load: async (file, context) =>
        (await import('./svelte-loader.ts')).loadSvelte(file, context, compile),
    },
    data('table', '.csv', '.tsv'),
    data('json', '.json', '.geojson', '.topojson'),
    data('yaml', '.yaml', '.yml'),
  ];
}
