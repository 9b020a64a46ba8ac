// `observablehq:stdlib`, and the modules below it. Most are Notebook Kit's own, which names packages by
// their addresses on jsDelivr. Here each becomes an import, and is resolved as any other.
import dot from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/dot.js';
import dsv from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/dsv.js';
import duckdb from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/duckdb.js';
import files from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/fileAttachment.js';
import md from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/md.js';
import mermaid from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/mermaid.js';
import vegaLite from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/vega-lite.js';
import xlsx from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/xlsx.js';
import zip from 'module:../../../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/zip.js';
import engine from 'module:./module/index.ts';
import { textOf } from '../../base/content.ts';
import { encodePath } from '../../base/path.ts';
import type { Target, Wanted } from '../../link/plugin.ts';
import { generated, problem } from '../../link/target.ts';
import { withoutCdn } from './transpile.ts';
import { untidyTablesIn } from './untidy-tables.ts';

const PARTS = new Map(
  Object.entries({
    dot: withDefault(dot, 'dot'),
    dsv,
    duckdb,
    // Only a zip imports this one.
    fileAttachment: withReadersFor('.csv'),
    highlight: 'export function highlight() {}',
    md,
    mermaid: withDefault(mermaid, 'mermaid'),
    tex: `import katex from "npm:katex"; import { texWith } from "observablehq:stdlib/engine";
export const tex = texWith(katex); export default tex;`,
    'vega-lite': withDefault(vegaLite, 'vl'),
    xlsx,
    zip,
  }).map(([name, code]) => [name, withImports(code)]),
).set('engine', engine);

/** Framework adds each of these to a page that imports its package. */
const SHEETS = new Map([
  ['@observablehq/inputs', '/dist/index.css'],
  ['katex', '/dist/katex.min.css'],
  ['leaflet', '/dist/leaflet.css'],
  ['mapbox-gl', '/dist/mapbox-gl.css'],
]);

type Next = (wanted: Wanted) => Promise<Target>;

export async function resolveStdlib(wanted: Wanted, next: Next): Promise<Target> {
  const specifier = wanted.specifier.replace(
    /^observablehq:stdlib\/(?=inputs$)/,
    'npm:@observablehq/',
  );
  const sheet = SHEETS.get(specifier.replace(/^npm:|(?<=\w)@.*/g, ''));
  if (sheet) {
    await next({ ...wanted, specifier: specifier + sheet, names: [], isForEffect: true });
    return next({ ...wanted, specifier });
  }
  const [, kind = '', rest = ''] =
    /^(?:observablehq:|npm:@observablehq\/)(?:stdlib\/?)?([\w-]*)\/?(.*)/.exec(specifier)!;
  if (kind === 'address') return addressOf({ ...wanted, specifier: rest }, next);
  const code =
    kind === ''
      ? stdlibFor(wanted)
      : kind === 'files'
        ? withImports(withReadersFor(rest))
        : PARTS.get(kind);
  if (code === undefined)
    return problem('missing-file', `The standard library has no "${wanted.written}" here.`);
  return optional(generated(wanted, kind || 'stdlib', code));
}

/** What Notebook Kit's module exports by name, Framework's has as its default. */
function withDefault(code: string, name: string): string {
  return `${code}\nexport default ${name};`;
}

/** A part whose package cannot be had costs only the cells that use it. */
function optional(target: ReturnType<typeof generated>): Target {
  return { ...target, request: { ...target.request, isOptional: true } };
}

/** What `import.meta.resolve` gives is mostly for a worker, which has no import map. */
async function addressOf(wanted: Wanted, next: Next): Promise<Target> {
  const isFile = /^npm:(@[^/]+\/)?[^/]+\/.*\.\w+$/.test(wanted.specifier);
  const target = await next(
    isFile ? { ...wanted, query: 'url' } : { ...wanted, from: { ...wanted.from, inWorker: true } },
  );
  if (target.kind !== 'remote') return target;
  return generated(
    wanted,
    'url',
    `export default new URL(${JSON.stringify(target.url)}, document.baseURI).href;`,
  );
}

/** The names of files are relative to the module that imports it. */
function stdlibFor({ job, from }: Wanted): string {
  const text = textOf(job.viz.read(from.path, job.reads) ?? '');
  const uses = new Set(text.match(/\.[cdt]sv\b|\.(arquero|arrow|parquet|xlsx|(?<!d3\.)zip)\(/g));
  const root = JSON.stringify(encodePath(job.viz.prefix));
  const folder = JSON.stringify(encodePath(job.viz.prefix + from.path.replace(/[^/]*$/, '')));
  return `export { Generators, Mutable, resize } from "observablehq:stdlib/engine";
import { withRows } from "observablehq:stdlib/engine";
import { FileAttachment as attach } from "observablehq:stdlib/files/${[...uses].toSorted().join('')}";
${untidyTablesIn(job, from.path, text)}
export function FileAttachment(name) {
  const path = name.startsWith("/") ? ${root} + name.slice(1) : ${folder} + name;
  return withRows(attach(URL.canParse(name) ? name : path, import.meta.url), tables.get(name));
}
FileAttachment.prototype = attach.prototype;`;
}

/** `FileAttachment` with only the imports that these methods need, so that no other package is asked for. */
function withReadersFor(uses: string): string {
  const needs: [imported: RegExp, by: RegExp][] = [
    [/d3-dsv/, /sv/],
    [/arquero/, /arquero/],
    [/apache-arrow/, /arrow|parquet|arquero/],
    [/parquet-wasm/, /parquet|arquero/],
    [/zip\.js/, /zip/],
    [/xlsx\.js/, /xlsx/],
  ];
  const isUnused = (text: string) =>
    needs.some(([imported, by]) => imported.test(text) && !by.test(uses));
  const refusal = `Promise.reject(new Error("Call this method in the file that attaches the file."))`;
  return files
    .replace(/import\("[^"]+"\)/g, (call) => (isUnused(call) ? refusal : call))
    .replace(/"https:[^"]+"/g, (address) => (isUnused(address) ? '""' : address));
}

function withImports(code: string): string {
  const assets: string[] = [];
  const linked = withoutCdn(code)
    .replace(/"\.\/([\w-]+)\.js"/g, '"observablehq:stdlib/$1"')
    .replace(/"https:\/\/cdn\.jsdelivr\.net\/npm\/([^"]+)"/g, (_, file) => {
      assets.push(`import $$${assets.length} from "npm:${file}?url";`);
      return `new URL($$${assets.length - 1}, document.baseURI).href`;
    });
  return assets.join('') + linked;
}
