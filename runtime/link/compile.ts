import type { Loaded } from './loader.ts';

/**
 * What a plugin asks of its compiler. A task is plain data and holds all that its result depends on,
 * so it can be posted to a worker and serve as its own cache key.
 */
export interface Task {
  /** The compiler's folder in runtime/plugins/. It is the default export of compiler.ts there. */
  compiler: string;
  path: string;
  text?: string;
  /**
   * Given if the task runs code that the project chooses: the addresses of as much as is to be
   * downloaded. Its compiler is then sealed-compiler.ts, and runs in a realm that has no rights.
   */
  tools?: string[];
  /** Where to run, if not in the compilers' worker: `this` for quick work, `own` for much memory. */
  thread?: 'this' | 'own';
}

export interface TextTask extends Task {
  text: string;
}

/** A mistake in the file is a diagnostic. It rejects only if the compiler cannot be had. */
export type Compile = <Own extends Task>(task: Own) => Promise<Loaded>;

export type FetchText = (url: string) => Promise<string>;

/** Whether data compiles in about the time that a worker takes to start. Quotes need parsing. */
export function isQuickToCompile(text: string): boolean {
  return text.length < (text.includes('"') ? 400_000 : 4_000_000);
}
