import type { Compile } from '../job.ts';
import type { Loader } from '../loader.ts';

export function jsonLoader(compile: Compile): Loader {
  return {
    extensions: ['.json', '.geojson', '.topojson'],
    load: ({ path, text }) => compile({ compiler: 'json', path, text }),
  };
}
