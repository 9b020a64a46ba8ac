// Starts Sass as in a browser, under Node too, so that a sheet has no way to the file system.
import type * as Sass from 'sass';
import { exportsOf } from '../loaders/tools.ts';

interface Library extends Partial<typeof Sass> {
  load?(needs: object, exports: object): void;
}

/** Before 1.63 it is built for Node alone, of which it reads no more than this. */
const PROCESS = { platform: 'linux', env: {}, stdout: {}, cwd: () => '/' };

const TOO_OLD = 'This Sass is too old. Ask for 1.45 or later in package.json.';

/** Takes the texts of `sass.dart.js` and of the library that it needs. */
export function startSass(script: string, immutable: string): typeof Sass {
  // The oldest releases do not even start.
  if (!script.includes('compileString')) throw new Error(TOO_OLD);
  const needs: Record<string, unknown> = { immutable: exportsOf(immutable), util: { inspect: {} } };
  const libraries: Library[] = [];
  const own = {
    _cliPkgExports: libraries,
    process: undefined,
    window: {},
    location: { href: 'https://sass.invalid/' },
  };
  const realm = Object.create(globalThis, Object.getOwnPropertyDescriptors(own));
  const sass: Library = {};
  const process = script.includes('_cliPkgExports') ? undefined : PROCESS;
  const require = (name: string) => needs[name];
  const scope = { globalThis: realm, global: realm, process, require, exports: sass };
  new Function(...Object.keys(scope), script)(...Object.values(scope));
  (libraries[0] ?? sass).load?.(needs, sass);
  if (!sass.compileString) throw new Error(TOO_OLD);
  return sass as typeof Sass;
}
