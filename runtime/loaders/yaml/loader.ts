import type { Compile } from '../job.ts';
import type { Loader } from '../loader.ts';

export function yamlLoader(compile: Compile): Loader {
  return {
    extensions: ['.yaml', '.yml'],
    load: ({ path, text }) => compile({ compiler: 'yaml', path, text }),
  };
}
