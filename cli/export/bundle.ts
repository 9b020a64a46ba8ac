// Bundles a page's packages with esbuild, and drops what the viz does not use.
import { basename } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { fingerprint } from '../../runtime/base/content.ts';
import { memo } from '../../runtime/base/memo.ts';
import { lex } from '../../runtime/base/syntax/lex.ts';
import { packageAt } from '../../runtime/packages/sources.ts';
import { keepApart, type Bundle, type PackageGraph } from '../../runtime/project/site/packages.ts';
import { ALL } from '../../runtime/project/site/used-names.ts';
import { markPure } from './mark-pure.ts';

const CHUNKS = 'vizframe:packages/';
const ENTRY = 'entry:';

const quote = JSON.stringify;

/** Most vizzes of a gallery use what another has. */
export const bundle: Bundle = memo(keyOf, async (graph) =>
  graph.entries.size > 0 ? shake(graph) : keepApart(graph),
);

function keyOf({ modules, entries }: PackageGraph): string {
  const names = Array.from(entries, ([url, used]) => [url, [...used].sort()]);
  return quote([
    names,
    Array.from(modules, ([url, { code, isPure }]) => [url, fingerprint(code), isPure]),
  ]);
}

async function shake(graph: PackageGraph): ReturnType<Bundle> {
  const urls = [...graph.entries.keys()];
  const names = urls.map(
    (url, index) =>
      `${(packageAt(url)?.name ?? 'module').replace(/\W+/g, '-').replace(/^-/, '')}.${index}`,
  );
  const { outputFiles } = await build({
    entryPoints: urls.map((url, index) => ({ in: ENTRY + url, out: names[index]! })),
    chunkNames: 'shared.[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    outdir: 'out',
    publicPath: CHUNKS,
    write: false,
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [fromGraph(graph)],
  });
  return {
    chunks: new Map(outputFiles.map(({ path, text }) => [CHUNKS + basename(path), text])),
    entries: new Map(urls.map((url, index) => [url, `${CHUNKS}${names[index]}.js`])),
  };
}

function fromGraph(graph: PackageGraph): Plugin {
  return {
    name: 'from-graph',
    setup(builder) {
      builder.onResolve({ filter: /^/ }, ({ path, kind }) => {
        if (kind === 'entry-point') return { path: path.slice(ENTRY.length), namespace: 'entry' };
        const module = graph.modules.get(path);
        if (!module) return { path, external: true };
        return { path, namespace: 'package', sideEffects: !module.isPure };
      });
      builder.onLoad({ filter: /^/, namespace: 'entry' }, ({ path }) => ({
        contents: entryFor(path, graph),
      }));
      builder.onLoad({ filter: /^/, namespace: 'package' }, ({ path }) => {
        const { code, isPure } = graph.modules.get(path)!;
        return { contents: isPure ? markPure(code) : code };
      });
    },
  };
}

/** A name that the module lacks is left for the browser to report, or to read as undefined. */
function entryFor(url: string, graph: PackageGraph): string {
  const used = graph.entries.get(url)!;
  const names = [...exportsOf(url, graph)].filter((name) => used.has(name) || used.has(ALL));
  return `import ${quote(url)}; export { ${names.map((name) => quote(name))} } from ${quote(url)};`;
}

function exportsOf(url: string, graph: PackageGraph, seen = new Set([url])): Set<string> {
  const { imports, exports } = lex(graph.modules.get(url)?.code ?? '');
  const passedOn = imports
    .filter(({ star, specifier }) => star && !seen.has(specifier!) && seen.add(specifier!))
    .flatMap(({ specifier }) => [...exportsOf(specifier!, graph, seen)]);
  return new Set([...exports, ...passedOn.filter((name) => name !== 'default')]);
}
