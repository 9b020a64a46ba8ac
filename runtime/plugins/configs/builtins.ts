// The parts of Node and Vite that configs use to name folders. The project lies at `/`.
import type { Node } from 'acorn';
import { normalizePath } from '../../base/path.ts';
import { Imported, Unknown, unknownIn, valueAt } from './values.ts';

const CONFIG_URL = 'file:///config.js';

export const GLOBALS: Record<string, unknown> = {
  undefined,
  __dirname: '/',
  __filename: '/config.js',
  'import.meta': { url: CONFIG_URL, dirname: '/', filename: '/config.js' },
  ...Object.fromEntries(
    ['JSON', 'URL', 'process', 'require'].map((name) => [name, new Imported(undefined, name)]),
  ),
};

export function importedValue(
  { module, keys, id }: Imported,
  key: string,
  node: Node,
  mode = 'development',
): unknown {
  // The machine's variables are not the viz's to see, so none is set.
  if (id === 'process.env') return key === 'NODE_ENV' ? mode : undefined;
  return new Imported(node, module, key === 'posix' ? keys : [...keys, key]);
}

export function callBuiltIn(target: Imported, args: unknown[], node: Node): unknown {
  const [first] = args;
  const { id, module, keys } = target;
  if (id.endsWith('.defineConfig') || id === 'vite.normalizePath') return first;
  if (!/^(path|url|URL|JSON|process)$/.test(module)) return new Imported(node, module, keys, args);
  if (unknownIn(args)) return new Unknown(node);
  if (id === 'JSON.stringify') return JSON.stringify(first);
  const texts = args.map((each) => valueAt(each, 'href') ?? each);
  const isText = (each: unknown) => typeof each === 'string';
  return (texts.every(isText) ? place(id, texts) : undefined) ?? new Unknown(node);
}

function place(id: string, args: string[]): unknown {
  const [first = '', second] = args;
  switch (id) {
    case 'process.cwd':
      return '/';
    case 'path.resolve':
      return absolute(args.slice(Math.max(0, args.findLastIndex(isAbsolute))).join('/'));
    case 'path.join':
      return isAbsolute(first) ? absolute(args.join('/')) : args.join('/');
    case 'path.dirname':
      return absolute(`${first}/..`);
    case 'url.fileURLToPath':
      return first.replace(/^file:\/\//, '');
    case 'URL':
    case 'url.URL': {
      const path = second === CONFIG_URL ? absolute(first) : undefined;
      const pathname = path?.replace(/\/?$/, first.endsWith('/') || path === '/' ? '/' : '');
      return pathname && { pathname, href: `file://${pathname}` };
    }
    default:
      return undefined;
  }
}

function isAbsolute(path: string): boolean {
  return path.startsWith('/');
}

function absolute(path: string): string | undefined {
  return normalizePath(path)?.replace(/^/, '/');
}
