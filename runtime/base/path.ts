import { vizError } from './diagnostic.ts';
import { LIMITS } from './limits.ts';

/**
 * Resolves `.` and `..`, and drops empty segments. Backslashes count as slashes, and accents are
 * composed (NFC). Returns undefined for a path that climbs out of the viz.
 */
export function normalizePath(path: string): string | undefined {
  const segments: string[] = [];
  for (const segment of path.normalize('NFC').split(/[/\\]/)) {
    if (segment === '..') {
      if (segments.pop() === undefined) return undefined;
    } else if (segment !== '' && segment !== '.') {
      segments.push(segment);
    }
  }
  return segments.join('/');
}

/** The normal form of a file's name, as a caller gave it. Throws if it names no file in the viz. */
export function filePath(name: string): string {
  if (name.length > LIMITS.pathLength) {
    const message = `The path "${name.slice(0, 40)}…" is longer than the limit of 1,024 characters.`;
    throw vizError('path-too-long', message);
  }
  const path = /^([/\\]|[a-z]:[/\\]|\w+:\/\/)/i.test(name) ? undefined : normalizePath(name);
  if (path === undefined) {
    throw vizError('bad-path', `The path "${name}" is outside the viz. Use a relative path.`);
  }
  if (path === '' || /[/\\]$/.test(name) || name.includes('\0')) {
    throw vizError('bad-path', `The path ${JSON.stringify(name)} does not name a file.`);
  }
  return path;
}

/** The path that `reference` means in the file `from`. A leading slash means the viz's root. */
export function joinPath(from: string, reference: string): string | undefined {
  const folder = reference.startsWith('/') ? '' : from.slice(0, from.lastIndexOf('/') + 1);
  return normalizePath(folder + reference);
}

/** The way from the file `from` to the file `to`, starting with `./` or `../`. */
export function relativePath(from: string, to: string): string {
  const folders = from.split('/').slice(0, -1);
  const target = to.split('/');
  while (folders.length > 0 && target.length > 1 && folders[0] === target[0]) {
    folders.shift();
    target.shift();
  }
  return ('../'.repeat(folders.length) || './') + target.join('/');
}

/** The last extension in lower case, with its dot, or '' if there is none. */
export function extensionOf(path: string): string {
  return /\.[^./]+$/.exec(path)?.[0].toLowerCase() ?? '';
}

/** Whether matching a glob could backtrack without end, and so hang the page that does it. */
export function isSlowGlob(pattern: string): boolean {
  const wildcards = pattern.split(/\*+/).length - 1;
  return /[+*]\(|\)[+*]/.test(pattern) || wildcards > 5;
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** A page's address, from the viz's root. */
export function addressOfPage(path: string): string {
  return path === 'index.html' ? '' : encodePath(path);
}

/** Undoes percent-encoding, and leaves a stray `%` (as in `100%.csv`) as it is. */
export function decodePath(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (encoded) => {
    try {
      return decodeURIComponent(encoded);
    } catch {
      return encoded;
    }
  });
}

/** Whether a URL in a page or stylesheet points at one of the viz's own files. */
export function isLocalUrl(url: string): boolean {
  return !/^([a-z][a-z\d+.-]*:|\/\/|#|$)/i.test(url);
}

/** An outside address as a browser sends it, which is the id of its copy. Any other gives ''. */
export function outsideId(url: string): string {
  const whole = url.replace(/^\/\//, 'https://').replace(/#.*/s, '');
  return /^https?:/i.test(whole) && URL.canParse(whole) ? new URL(whole).href : '';
}

/**
 * The files that a URL in the file `from` can mean, best first. The first is what a static server
 * would answer; the rest forgive a name that was not encoded, and find Vite's `public/` folder.
 */
export function pathsForUrl(url: string, from = ''): string[] {
  const bare = url.replace(/[?#].*/s, '');
  const paths = [decodePath(bare), bare, decodePath(url)]
    .map((reference) => joinPath(from, reference))
    .filter((path) => path !== undefined);
  const [first] = paths;
  if (first === undefined) return [];
  return [...new Set([...paths, `public/${first}`, first ? `${first}/index.html` : 'index.html'])];
}

const IMPLIED_EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json'];

/** The files that a relative import in the file `from` can mean, best first, as in Vite. */
export function pathsForImport(specifier: string, from: string): string[] {
  const path = joinPath(from, specifier);
  if (path === undefined) return [];
  const index = IMPLIED_EXTENSIONS.map((extension) => `${path && `${path}/`}index${extension}`);
  if (/(^|\/)\.{0,2}$/.test(specifier)) return index;
  return [
    path,
    path.replace(/\.(m?)js(x?)$/, '.$1ts$2'),
    path.replace(/\.js$/, '.tsx'),
    path.replace(/\.js$/, '.jsx'),
    ...IMPLIED_EXTENSIONS.map((extension) => path + extension),
    ...index,
  ];
}

/** A file that is one of the wanted ones but for its case, or else but for its folder. */
export function nearestPath(wanted: string[], existing: string[]): string | undefined {
  const paths = wanted.map((path) => path.toLowerCase());
  const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const names = paths.map(nameOf).filter((name) => !name.startsWith('index.'));
  return (
    existing.find((path) => paths.includes(path.toLowerCase())) ??
    existing.find((path) => names.includes(nameOf(path)))
  );
}
