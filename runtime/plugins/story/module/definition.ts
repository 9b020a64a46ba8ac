// What the linker tells the engine of a story.

/** As Notebook Kit's `define` takes it. */
export interface Signature {
  inputs: string[];
  outputs?: string[];
  /** The one name of the cell's value, in place of `outputs`. */
  output?: string;
  autodisplay?: boolean;
  autoview?: boolean;
  automutable?: boolean;
  /** Whether `display` and `view` are the standard library's. */
  display?: boolean;
  isInline?: boolean;
}

/** The default export of a cell's module. It is the same object until that runs again. */
export interface Definition extends Signature {
  key: string;
  body(...inputs: unknown[]): unknown;
  /** Calls a function as if the cell's module did, so that a swap ends what that starts. */
  runAsOwn?<Result>(run: () => Result): Result;
  /** React's, for a cell that has JSX. */
  createRoot?(container: object): { render(element: unknown): void; unmount(): void };
  /** Whether it gives a built-in name its value, and so has no place in the page. */
  isLibrary?: boolean;
  /** Why it cannot run. */
  mistake?: { code: string; message: string };
}

/** What is known of a cell whose module does not load. */
export type Outline = Pick<Definition, 'key' | 'outputs' | 'isInline'>;

export interface Position {
  line: number;
  column?: number;
}

/** The title and the HTML are left out if the page has them. */
export interface Prose {
  file: string;
  title?: string;
  html?: string;
}

/** The names by which other cells can use a cell. */
export function namesOf({ output, outputs = [] }: Signature): string[] {
  const name = output?.replace(/^(viewof\$|mutable )/, '');
  if (!output || !name) return outputs;
  return name === output ? [name] : [name, output.replace(' ', '$')];
}
