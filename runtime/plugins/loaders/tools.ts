// Compilers that are files of packages. Under a strict Content-Security-Policy they cannot be sealed,
// so a viz may choose their version and no more.
import { vizError } from '../../base/diagnostic.ts';
import type { LoadContext } from '../../link/loader.ts';

/** A version, a range or a tag. An alias, a URL or a repository has a colon or a slash. */
export const PLAIN_VERSION = /^[\w.^~<>=|*+ -]*$/;

/** The address of a compiler's file. Throws if package.json has put other code under its name. */
export async function toolFile(
  context: LoadContext,
  name: string,
  path: string,
  fallback: string,
): Promise<string> {
  for (const version of [context.versionOf(name) ?? '', fallback]) {
    if (PLAIN_VERSION.test(version)) continue;
    throw vizError(
      'package-failed',
      `package.json asks for ${name} as "${version}". A compiler must be given as a version or a range.`,
    );
  }
  await context.exactVersionOf(name, fallback);
  return context.packageFile(name, path, fallback);
}

/** What a script exports, if it is CommonJS or UMD and requires nothing that it needs. */
export function exportsOf(script: string): unknown {
  const module = { exports: {} };
  // Svelte 5.0 and 5.1 ask for Node's `process`, to colour their messages.
  const require = () => ({ env: {}, argv: [] });
  new Function('exports', 'module', 'require', script)(module.exports, module, require);
  return module.exports;
}
