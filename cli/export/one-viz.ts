// One viz with no gallery around it: as a site of its own, or as a single file.
import { basename } from 'node:path';
import {
  formatDiagnostic,
  isError,
  vizError,
  type Diagnostic,
} from '../../runtime/base/diagnostic.ts';
import { remoteData } from '../../runtime/project/site/remote-data.ts';
import { singleFile } from '../../runtime/project/site/single-file.ts';
import { OutputFolder, outputPage } from '../output.ts';
import { importedAs, onlyViz, type Collection, type Viz } from '../source/collection.ts';
import { tellWhatLeaves } from '../source/left-out.ts';
import { progress, report, say, sizeText } from '../terminal.ts';
import { bundle } from './bundle.ts';
import { notWhole, Pages, type ExportOptions } from './pages.ts';
import { scripts, sourcesOf } from './sources.ts';
import { writeSite } from './write-site.ts';

export async function exportAlone(collection: Collection, options: ExportOptions) {
  const main = onlyViz(collection, '--alone');
  const output = new OutputFolder(options.out, 'export');
  progress(`Exporting ${main.name}`);
  const pages = await Pages.of(collection, options, main.name);
  const { builds, problems } = await pages.add(main);
  const errors = builds[0]!.diagnostics.filter(isError);
  if (errors.length > 0) throw vizError('broken-viz', errors.map(formatDiagnostic).join('\n'));
  pages.warn(main, problems);
  pages.refuseIfNotWhole();

  writeSite(pages.site, output);
  const inside = Array.from(pages.site.vizNames, (name) => collection.vizzes.get(name)!);
  tellWhatLeaves({ ...collection, heldBack: [] }, inside);
  output.commit();
  sayExported(inside, options.out, output.size);
}

export async function exportSingleFile(collection: Collection, options: ExportOptions) {
  const { out, strict, url } = options;
  const main = onlyViz(collection, '--single-file');
  const write = outputPage(out);
  progress(`Exporting ${main.name}`);
  const source = (await sourcesOf(collection, options)).get(main.name)!;
  const inside = new Set([main]);
  const resolveViz = (name: string) => {
    const viz = importedAs(collection, name);
    if (viz) inside.add(viz);
    return source.linker.resolveViz!(name);
  };
  const found: Diagnostic[] = [];
  const html = await singleFile(
    {
      ...source,
      name: basename(main.name),
      runOf: (name) => source.runOf!(name.startsWith('@') ? name : main.name),
      linker: { ...source.linker, resolveViz },
    },
    { scripts, bundle, url, inspect: remoteData, onWarning: (each) => found.push(each) },
  );
  const gaps = found.filter(
    ({ code }) =>
      strict &&
      /^(remote-data|file-not-embedded|package-failed|not-included|run-failed)$/.test(code),
  );
  for (const each of found) report(gaps.includes(each) ? { ...each, severity: 'error' } : each);
  if (gaps.length > 0) throw notWhole(gaps.length);
  tellWhatLeaves({ ...collection, heldBack: [] }, [...inside]);
  write(html);
  sayExported([...inside], out, Buffer.byteLength(html));
}

function sayExported([main, ...others]: Viz[], out: string, size: number): void {
  const along =
    others.length > 0 ? `, with ${others.map(({ name }) => `@${name}`).join(', ')},` : '';
  say(`Exported ${main!.name}${along} to ${out} (${sizeText(size)}).`);
}
