// What a loader asks of a compiler. A job is plain data and holds all that its result depends on,
// so it can be posted to a worker and serve as its own cache key.
import type { Loaded } from './loader.ts';

interface Source {
  path: string;
  text: string;
}

interface DataJob extends Source {
  compiler: 'table' | 'json' | 'yaml';
}

export interface ScriptJob extends Source {
  compiler: 'script';
  /** The texts of the viz's tsconfig and jsconfig files, best first. */
  configs: string[];
  /** Whether package.json names Preact, and not React. */
  isPreact: boolean;
  reactIsGlobal: boolean;
}

export interface SvelteJob extends Source {
  compiler: 'svelte';
  compilerUrl: string;
  isHot: boolean;
}

export type Job = DataJob | ScriptJob | SvelteJob;

/** A mistake in the file is a diagnostic. It rejects only if the compiler cannot be had. */
export type Compile = (job: Job) => Promise<Loaded>;

export type FetchText = (url: string) => Promise<string>;
