import type { Compile } from '../job.ts';
import type { Loader } from '../loader.ts';

export function tableLoader(compile: Compile): Loader {
  return {
    extensions: ['.csv', '.tsv'],
    load: ({ path, text }) => compile({ compiler: 'table', path, text }),
  };
}
