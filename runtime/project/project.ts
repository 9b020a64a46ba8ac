import { zipSync } from 'fflate';
import { bytesOf, textOf } from '../base/content.ts';
import { formatDiagnostic, vizError, warning, type Diagnostic } from '../base/diagnostic.ts';
import { FileSet, type Files } from '../base/file-set.ts';
import { LIMITS, vizTooLarge } from '../base/limits.ts';
import { filePath } from '../base/path.ts';
import { parseJson } from '../base/syntax/json.ts';
import { isVizId, slugOf } from '../base/viz-name.ts';
import { isZip } from '../base/zip.ts';
import { readTable } from '../plugins/tables/text/compiler.ts';
import { likelyText } from './decoded-files.ts';
import { hasEntry } from './entry.ts';
import { EXPORTS_FOLDER, isLitter, splitExports, wrappingFolder } from './layout.ts';
import { chooseMainViz } from './main-viz.ts';
import { textAt } from './manifest.ts';
import { vizImports } from './outline.ts';
import { isFolder } from './tree.ts';
import { unzip } from './unzip.ts';
import { matchVizIds } from './viz-ids.ts';
import { filesInExport } from './vizhub-json.ts';

export interface Project {
  /** `user/slug` for a viz from VizHub's folders. Else its title, or its zip's or folder's name. */
  name: string;
  files: Files;
  /** The other vizzes that came with it, under each name that imports them: for `resolveViz`. */
  vizzes: Record<string, Files>;
  /** The keys of `vizzes` that are ids, each with the `@user/slug` that it stands for. */
  aliases: Record<string, string>;
  /** What the reader had to guess, or found amiss. All are warnings. */
  diagnostics: Diagnostic[];
}

/**
 * Finds the project among the contents of a folder. Each file keeps its own bytes: one of a text
 * format comes back as a string if it is UTF-8. Throws for a path outside the folder, and past the limits.
 */
export function readProject(entries: Files, options: { name?: string } = {}): Project {
  const kept = Object.entries(entries).filter(
    ([name]) => !isFolder(name) && !isLitter(filePath(name)),
  );
  const contents = [...new FileSet(Object.fromEntries(kept)).contents];
  const folder = wrappingFolder(
    contents.map(([path]) => path),
    options.name,
  );
  const { rest, vizzes } = splitExports(
    Object.fromEntries(contents.map(([path, content]) => [path.slice(folder.length), content])),
  );
  const name = options.name || folder.split('/').at(-2) || 'untitled';
  if (Object.keys(vizzes).length === 0 || isRootViz(rest, vizzes)) {
    return assemble(name, rest, vizzes, []);
  }

  const { entry, diagnostics } = chooseMainViz(vizzes, name);
  const { [entry]: files = {}, ...others } = vizzes;
  const importsEntry = (viz: Files) => vizImports(viz).some((use) => use.viz === entry);
  const isImported = Object.values(vizzes).some(importsEntry);
  const found = [...diagnostics, ...leftOut(Object.keys(rest), entry)];
  return assemble(entry.slice(1), files, isImported ? vizzes : others, found);
}

/** Whether the files beside VizHub's folder are a viz. One that others import needs no entry. */
function isRootViz(files: Files, vizzes: Record<string, Files>): boolean {
  return (
    hasEntry(files) ||
    vizImports(files).some(({ viz }) => Object.hasOwn(vizzes, viz) || isVizId(slugOf(viz)))
  );
}

function leftOut([first, ...more]: string[], entry: string): Diagnostic[] {
  if (first === undefined) return [];
  const message =
    `${entry} was opened, without ${first}${more.length > 0 ? ` and ${more.length} more` : ''}. ` +
    `The files beside ${EXPORTS_FOLDER} need an index.html or an index.js to open as a viz.`;
  return [warning('left-out', message)];
}

function assemble(
  name: string,
  files: Files,
  others: Record<string, Files>,
  found: Diagnostic[],
): Project {
  const { aliases, diagnostics } = matchVizIds({ '': files, ...others });
  const cut = [
    cutRows(files),
    ...Object.entries(others).map(([key, viz]) => cutRows(viz, `${key}/`)),
  ];
  const vizzes = { ...others };
  for (const [alias, target] of Object.entries(aliases)) vizzes[alias] = others[target]!;
  return { name, files, vizzes, aliases, diagnostics: [...found, ...diagnostics, ...cut.flat()] };
}

/**
 * VizHub's export drops the last bytes of a file with non-ASCII text. Importing such a table would
 * report it, but fetching it would not.
 */
function cutRows(files: Files, prefix = ''): Diagnostic[] {
  return Object.entries(files).flatMap(([path, content]) => {
    if (!/\.[ct]sv$/i.test(path)) return [];
    const text = likelyText(content);
    if (text.endsWith('\n') || !/[\x80-\uffff]/.test(text)) return [];
    return readTable(text, prefix + path).diagnostics.filter(({ code }) => code === 'cut-row');
  });
}

/**
 * Opens a zip, or the JSON that VizHub exports. `name` is the archive's file name.
 * Throws as `readProject` does, and with the code `bad-archive` if it is neither.
 */
export function readArchive(bytes: Uint8Array, name = ''): Project {
  const fileName = name.replace(/^.*[/\\]/s, '');
  const stem = fileName.replace(/\.(zip|json)$/i, '');
  if (isZip(bytes)) return readProject(unzip(bytes), { name: stem });

  const json = readJson(bytes, fileName || 'The file');
  const files = filesInExport(json);
  if (!files) {
    const message = `${fileName || 'The file'} is not a viz from VizHub: it has no content.files.`;
    throw vizError('bad-archive', message);
  }
  return readProject(files, { name: textAt(json, 'info', 'title') ?? stem });
}

function readJson(bytes: Uint8Array, file: string): unknown {
  if (bytes.length > LIMITS.vizBytes) throw vizTooLarge();
  if (!textOf(bytes.subarray(0, 256)).trimStart().startsWith('{')) {
    throw vizError('bad-archive', `${file} is neither a zip nor a viz in VizHub's JSON form.`);
  }
  const parsed = parseJson(textOf(bytes));
  if ('value' in parsed) return parsed.value;
  throw vizError('bad-archive', formatDiagnostic({ ...parsed.diagnostic, file }));
}

/** Packs a viz, with any vizzes that it imports, into a zip that `readArchive` opens. */
export function writeZip(
  files: Files,
  vizzes: Record<string, Files> = {},
): Uint8Array<ArrayBuffer> {
  const inFolder = (folder: string, viz: Files) =>
    Object.entries(viz).map(([path, content]) => [
      filePath(folder + filePath(path)),
      bytesOf(content),
    ]);
  const entries = [
    ...inFolder('', files),
    ...Object.entries(vizzes).flatMap(([name, viz]) =>
      inFolder(`${EXPORTS_FOLDER}${name.replace(/^@/, '')}/`, viz),
    ),
  ];
  return zipSync(Object.fromEntries(entries));
}
