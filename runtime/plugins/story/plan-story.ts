// A story runs as a viz whose entry lists its cells, and whose `main` brings the page up to date.
import { textOf } from '../../base/content.ts';
import { error, warning } from '../../base/diagnostic.ts';
import { lazy } from '../../base/lazy.ts';
import { readTags } from '../../base/syntax/tags.ts';
import type { Loaded } from '../../link/loader.ts';
import type { Job, Page, Request } from '../../link/plugin.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { withAddresses } from './addresses.ts';
import { attach } from './attachments.ts';
import { brokenModule, cellModule, ENGINE } from './cell-module.ts';
import { Cells, type Cell } from './cells.ts';
import { duplicatesIn } from './duplicates.ts';
import { libraryCell, LOADED } from './library.ts';
import { namesOf, type Outline, type Prose } from './module/definition.ts';
import { shellOf } from './page.ts';
import { transpileCell, type Mistake, type Transpiled } from './transpile.ts';

const readers = {
  markdown: lazy(async () => (await import('./markdown.ts')).readMarkdown),
  notebook: lazy(async () => (await import('./notebook.ts')).readNotebook),
};

/** What each viz's cells were last transpiled to, by key. */
const lastTranspiled = new WeakMap<VizFiles, Map<string, Transpiled | Mistake>>();

const DECLARED = /^(?:(?:const|let|var|class|(?:async )?function\*?|viewof|mutable) +)([\w$]+)/gm;

/** A module for the entry to list, and where to say that an error is if nothing else tells. */
interface Listed {
  request: Request;
  line?: number;
  column?: number;
  /** Given for a cell that imports packages, so that one which fails costs no other cell. */
  outline?: Outline;
}

export async function planStory(page: Page, path: string): Promise<void> {
  const { job } = page;
  const { viz, env, reads } = job;
  const read = await readers[/\.md$/i.test(path) ? 'markdown' : 'notebook']();
  const cells = new Cells();
  const { title, html, warnings = [] } = read(textOf(viz.read(path, reads)!), cells);
  const article = { title, html: withAddresses({ job, path }, html) };
  job.diagnostics.push(...warnings.map((each) => ({ ...each, file: path })));
  const listed = await modulesOf(job, path, cells);

  // The page of a story that can be edited is the same for any prose, which a swap can then change.
  // But only the browser's own parser runs the prose's scripts in order, and before the cells.
  const isFinal = !!env.parse || readTags(html).tags.some(({ name }) => name === 'script');
  page.shell = shellOf(article, isFinal);
  const story = { file: path, ...(!isFinal && article) };
  const generated = entryCode(story, listed);
  const parts = listed.map(({ request }) => request);
  page.entries.push({ id: '~vizframe/story', viz, path, generated, parts });
}

function entryCode(prose: Prose, listed: Listed[]): string {
  const quote = JSON.stringify;
  const imports = listed.map(({ request, outline }, at) =>
    outline
      ? `const cell${at} = imported(import(${quote(request.id)}), ${quote(outline)});`
      : `import cell${at} from ${quote(request.id)};`,
  );
  const list = listed.map(
    ({ line, column, outline }, at) =>
      `[${outline ? 'await ' : ''}cell${at}, ${quote({ line, column })}]`,
  );
  return `import { imported, mainOf } from "${ENGINE}";
${imports.join('\n')}
export const main = mainOf(${quote(prose)}, [${list}]);`;
}

async function modulesOf(job: Job, path: string, cells: Cells): Promise<Listed[]> {
  const { viz, env } = job;
  const all = await transpileAll(viz, cells);
  const outputsOf = (key: string) => {
    const result = all.get(key)!;
    if ('signature' in result) return namesOf(result.signature);
    const { source, output } = cells.byKey.get(key)!;
    return output ? [output] : Array.from(source.matchAll(DECLARED), ([, name]) => name!);
  };
  const defined = new Set([...all.keys()].flatMap(outputsOf));
  const inputs = new Set(
    [...all.values()].flatMap((each) => ('signature' in each ? each.signature.inputs : [])),
  );
  // As in Framework, two cells can each have a name to themselves for as long as no other asks for it.
  const clashes = new Map<string, Mistake>();
  for (const { key, name, mistake } of duplicatesIn(cells, outputsOf)) {
    const place = { file: path, ...placeOf(mistake, cells.byKey.get(key)!) };
    if (inputs.has(name)) clashes.set(key, mistake);
    else job.diagnostics.push(warning(mistake.code, mistake.message, place));
  }
  /** Each name that a cell uses and none defines, with the first such cell. */
  const used = new Map<string, Cell>();

  const listed = Array.from(cells.byKey, ([key, cell]): Listed => {
    const request = (loaded: Loaded) => ({ id: `${path}?cell=${key}`, viz, path, loaded });
    const result = clashes.get(key) ?? all.get(key)!;
    const filesVersion = 'signature' in result ? attach(job, path, cell, result.files) : result;
    if (typeof filesVersion !== 'string') {
      const place = placeOf(filesVersion, cell);
      // Where no frame will tell of it. In a frame, the other cells run.
      if (env.parse)
        job.diagnostics.push(
          error(filesVersion.code, filesVersion.message, { file: path, ...place }),
        );
      return {
        request: request(brokenModule(key, [...new Set(outputsOf(key))], filesVersion)),
        ...place,
      };
    }
    const transpiled = result as Transpiled;
    for (const name of transpiled.signature.inputs)
      if (!defined.has(name) && !used.has(name)) used.set(name, cell);
    const setting = { key, defined, filesVersion, preloads: !!env.parse };
    const { hasImports, ...loaded } = cellModule(cell, transpiled, setting);
    return {
      request: { ...request(loaded), isOptional: hasImports },
      line: cell.line,
      outline: hasImports ? { key, outputs: outputsOf(key), isInline: cell.isInline } : undefined,
    };
  });
  for (const [name, { line }] of used) {
    if (!LOADED.has(name)) continue;
    const id = `~vizframe/story-${name}`;
    const value = { id: `${id}-value`, viz, path, generated: LOADED.get(name), isOptional: true };
    const generated = libraryCell(name, value.id);
    listed.push({ request: { id, viz, path, generated, parts: [value] }, line });
  }
  return listed;
}

async function transpileAll(viz: VizFiles, cells: Cells) {
  const last = lastTranspiled.get(viz);
  const all = new Map<string, Transpiled | Mistake>();
  for (const [key, cell] of cells.byKey)
    all.set(key, last?.get(key) ?? (await transpileCell(cell)));
  lastTranspiled.set(viz, all);
  return all;
}

function placeOf({ lines = 0, columns = 0 }: Mistake, { line, column, indent = 0 }: Cell) {
  return { line: line + lines, column: columns + (lines === 0 ? column : indent + 1) };
}
