// A spec runs as a viz whose entry is made from it. So an edit to the spec is a swap.
import type { Node } from 'jsonc-parser';
import { textOf } from '../../base/content.ts';
import { error, rangeAt, warning, type Place } from '../../base/diagnostic.ts';
import { extensionOf, isLocalUrl, pathsForUrl } from '../../base/path.ts';
import { childOf, treeOf } from '../../base/syntax/json-tree.ts';
import { asPlainJson, isRecord, parseJson } from '../../base/syntax/json.ts';
import { DATA_NOTE } from '../../build/build.ts';
import type { Job, Page } from '../../link/plugin.ts';
import { importOfUntidy } from '../tables/untidy.ts';
import { addressesIn, type Address } from './addresses.ts';
import { languageOf, type Language } from './language.ts';
import { unknownMarksIn } from './marks.ts';

const quote = JSON.stringify;

const EXAMPLE_DATA = 'https://cdn.jsdelivr.net/npm/vega-datasets/';

/** `chart` is the specifier of module/chart.ts. */
export function planSpec({ job, entries, notes }: Page, path: string, chart: string): void {
  const { viz, reads, diagnostics } = job;
  // Vega's editor allows comments, and chat tools write them.
  const text = asPlainJson(textOf(viz.read(path, reads)!));
  const parsed = parseJson(text);
  if ('diagnostic' in parsed) return void diagnostics.push({ ...parsed.diagnostic, file: path });
  const spec = parsed.value;
  const at = (...keys: string[]) => placeIn(path, text, keys);
  if (!isRecord(spec))
    return void diagnostics.push(error('bad-spec', 'A spec must be an object.', at()));

  const language = languageOf(path, spec.$schema);
  if (language.tooOld !== undefined) {
    const { name, versions, tooOld } = language;
    const message = `This spec is for ${name} ${tooOld}, and runs on ${versions[name]}. If it looks right, name that version here.`;
    diagnostics.push(warning('old-spec', message, at('$schema')));
  }

  for (const { keys, message } of language.name === 'vega-lite' ? unknownMarksIn(spec) : [])
    diagnostics.push(error('bad-spec', message, at(...keys)));

  // With a base of its own, no address of the spec means a file of the viz.
  const addresses = quote(spec.usermeta ?? '').includes('"baseURL"') ? [] : addressesIn(spec);
  for (const { url, keys, isData } of addresses) {
    const missing = whyMissing(job, url);
    if (missing) diagnostics.push((isData ? error : warning)('missing-file', missing, at(...keys)));
  }
  notes[DATA_NOTE] = addresses.flatMap(({ url, isData }) => (isData ? url : [])).join('\n');

  const tables = addresses.flatMap((address) => untidyTableAt(job, address));
  const imports = tables.map(({ specifier }, nth) => `import rows${nth} from ${quote(specifier)};`);
  const given = tables.map(({ keys }, nth) => `[${quote(keys)}, rows${nth}]`);

  const packages = packagesFor(job, language, path);
  const generated = `import { View } from ${quote(packages.vega)};
import embed from ${quote(packages['vega-embed'])};
import { chart } from ${quote(chart)};${imports.join('')}
export const main = chart({ View, embed }, ${quote(language.name)}, ${quote(quote(spec))}, [${given}]);`;
  entries.push({ id: path, viz, path, generated });
}

/** The import that takes the place of an address, and the keys of its data. */
function untidyTableAt(job: Job, { url, keys, isData, format }: Address) {
  const path = isData && isLocalUrl(url) && job.viz.find(pathsForUrl(url), job.reads);
  if (!path) return [];
  const { type = extensionOf(path).slice(1), parse, header } = isRecord(format) ? format : {};
  // A spec that says how to parse each field expects text.
  const reading = { format: String(type), isTyped: !isRecord(parse) };
  const specifier = !header && importOfUntidy(job, path, reading);
  return specifier ? { specifier, keys: keys.slice(0, -1) } : [];
}

/** All three are asked for, so that vega-embed gets these versions of the other two. */
function packagesFor(job: Job, { versions }: Language, file: string): Record<string, string> {
  const addresses = Object.entries(versions).map(([name, fallback]) => {
    const { url, problem } = job.package({ name, path: '', form: 'import', fallback });
    if (problem) job.diagnostics.push(error('package-failed', problem, { file }));
    return [name, url];
  });
  return Object.fromEntries(addresses);
}

function whyMissing({ viz, env, reads }: Job, url: string): string | undefined {
  const paths = pathsForUrl(url);
  if (!isLocalUrl(url) || viz.find(paths, reads) !== undefined) return undefined;
  const advice = /^data\/[\w-]+\.\w+$/.test(url)
    ? `Add the file. If it is one of Vega's examples, you can write ${EXAMPLE_DATA}${url}.`
    : 'Add the file to the viz, or give its whole address.';
  const reason = paths.map((path) => env.whyMissing?.(path)).find(Boolean);
  return `Cannot find "${url}". ${reason ?? advice}`;
}

function placeIn(file: string, text: string, keys: string[]): Place {
  const tree = treeOf(text);
  const node = 'offset' in tree ? keys.reduce<Node | undefined>(childOf, tree) : undefined;
  return { file, ...(node && rangeAt(text, node.offset, node.offset + node.length)) };
}
