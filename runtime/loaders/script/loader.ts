import { textOf } from '../../files/content.ts';
import type { Compile } from '../job.ts';
import type { Loader } from '../loader.ts';
import { hasJsx } from './jsx.ts';

const CONFIGS = ['tsconfig.app.json', 'tsconfig.json', 'jsconfig.json'];

/** JavaScript is passed on as it is, unless it holds JSX. */
export function scriptLoaders(compile: Compile): Loader[] {
  const transpile: Loader['load'] = ({ path, text }, context) =>
    compile({
      compiler: 'script',
      path,
      text,
      configs: CONFIGS.map((config) => textOf(context.read(config) ?? '')),
      reactIsGlobal: context.isGlobal('react'),
    });
  return [
    {
      extensions: ['.js', '.mjs'],
      load: (file, context) => (hasJsx(file.text) ? transpile(file, context) : { code: file.text }),
    },
    { extensions: ['.jsx', '.ts', '.mts', '.tsx'], load: transpile },
  ];
}
