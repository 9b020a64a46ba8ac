// The entry `vizframe/vizhub`: the API of @vizhub/runtime 4.5.0 on this engine.
export {
  build,
  build as v3Build,
  buildHTML,
  type BuildOptions,
  type BuildResult,
} from './build.ts';
export {
  createSlugCache,
  createVizCache,
  type SlugCache,
  type SlugIdentifier,
  type VizCache,
} from './caches.ts';
export {
  createVizContent,
  determineRuntimeVersion,
  type FileCollection,
  type runtimeVersion,
  type VizContent,
} from './content.ts';
export {
  createRuntime,
  type RunOptions,
  type RuntimeOptions,
  type VizHubRuntime,
} from './runtime.ts';

/** For programs that import it to write a `getSvelteCompiler`. vizframe does not load it. */
export const svelteCompilerUrl = 'https://cdn.jsdelivr.net/npm/svelte@5.37.1/compiler/index.js';

export type SvelteCompiler = (source: string, options: never) => unknown;

/** Puts `.` in place of a viz's id. vizframe's own messages hold none, and pass unchanged. */
export function cleanRollupErrorMessage(options: { rawMessage: string; vizId: string }): string {
  return options.rawMessage?.replaceAll(options.vizId, '.');
}
