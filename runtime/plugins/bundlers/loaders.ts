// What an import gives, by the loaders of webpack that its file would go through.
import { Obstacle } from './setup.ts';

/** vizframe does their work, or they leave the module as it is. */
const BUILT_IN =
  /^(babel|buble|swc|esbuild|(awesome-)?typescript|ts|jsx|react-hot|style|css|sass|less|postcss|resolve-url|vue(-style)?|svelte|json|yaml|dsv|source-map|eslint|tslint|jshint|cache|thread|img|image-webpack|javascript\/.*)$/;

const QUERIES = [
  [/^(raw|text|asset\/source|bundle-text)$/, 'raw'],
  [/^(file|url|data-url|asset(\/\w+)?)$/, 'url'],
  [/^worker$/, 'worker'],
] as const;

/** An import can name loaders itself: as `raw-loader!./a.txt`, or for Parcel as `url:./a.csv`. */
export function splitLoaders(written: string): { loaders: string[]; specifier: string } {
  const parts = written.replace(/^(url|data-url|bundle-text):/, '$1!').split('!');
  const specifier = parts.pop()!;
  return { loaders: parts.filter((part) => /\w/.test(part)), specifier };
}

/** The query by which vizframe gives the same, if it takes one. */
export function queryFor(path: string, loaders: string[]): string | undefined | Obstacle {
  const nameOf = (loader: string) => loader.replace(/-loader\b.*|\?.*/, '');
  const queryOf = (loader: string) => QUERIES.find(([names]) => names.test(nameOf(loader)))?.[1];
  const loader = loaders.find((each) => !BUILT_IN.test(nameOf(each)) && !queryOf(each));
  if (!loader) return loaders.map(queryOf).find(Boolean);
  return new Obstacle(
    `pass ${path} through ${loader}`,
    'Import the file with ?raw for its text, ?url for its address or ?rows for a table',
  );
}
