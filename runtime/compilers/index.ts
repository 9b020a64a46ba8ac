import type { Compile, FetchText } from './job.ts';

export type { Compile } from './job.ts';

/** Compiles in this thread. Each compiler is loaded when a file first needs it. */
export function compileHere(fetchText: FetchText): Compile {
  return async (job) => {
    switch (job.compiler) {
      case 'table':
      case 'json':
        return (await import('./data.ts')).compileData(job);
      case 'yaml':
        return (await import('./yaml.ts')).compileYaml(job);
      case 'script':
        return (await import('./script.ts')).compileScript(job);
      case 'svelte':
        return (await import('./svelte.ts')).compileSvelte(job, fetchText);
    }
  };
}
