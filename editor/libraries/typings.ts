// What passes between the search for types, in the page, and TypeScript, in its worker.

/** A name by which one file refers to another. */
export interface Reference {
  /** An import, or the attribute of a `/// <reference>`. */
  kind: 'import' | 'path' | 'types';
  name: string;
}

/** Finds the references in a script, or in declarations. */
export type Scan = (text: string) => Promise<Reference[]>;

/** What TypeScript needs to know of a project besides its scripts. Paths start at its root. */
export interface Typings {
  /** The declarations of packages and the scripts of imported vizzes, by a path in node_modules/. */
  files: Record<string, string>;
  /** For each file, the path that each of its names leads to. */
  links: Record<string, Record<string, string>>;
  /** As its tsconfig.json has it. The types of some packages are wrong without it. */
  strictNullChecks?: boolean;
}

/** A project's `Typings` reach the worker as JSON, at this path. */
export const TYPINGS_PATH = 'node_modules/typings.json';

/** A longer script is a library or data, which TypeScript reads only if the user opens it. */
export const MAX_SCRIPT_LENGTH = 300_000;

/** Scripts that run in Node, and not in the viz. What they import has large types, which are not fetched. */
export const FOR_TOOLS = /\.(config|test|spec)\.\w+$|(^|\/)(tests?|__tests__)\//;

/** The name of the script that holds a story's cells. */
export const CELLS = /\.cells\.[jt]sx?$/;
