import type { Diagnostic } from './diagnostic.ts';
import { FileSet, type Files } from './files.ts';
import { Linker, type LinkerOptions } from './link/linker.ts';

/** All that is wrong with a viz, as far as can be told without running it. */
export async function checkFiles(files: Files, options: LinkerOptions): Promise<Diagnostic[]> {
  // Any base will do. With one, files get addresses and need not be encoded.
  const linker = new Linker({ base: '/', ...options, loopGuard: false, parse: true });
  linker.apply(new FileSet(files).contents);
  return (await linker.link()).diagnostics;
}
