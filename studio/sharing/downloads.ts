// Vizzes leaving the browser as files.
import { toHtml, type Viz } from 'vizframe';
import { writeZip } from 'vizframe/project';
import { makeBackup } from '../library/backups.ts';
import type { WholeViz } from '../library/records.ts';
import { slugify } from '../names/slug.ts';
import { withVersions } from '../running/lockfile.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { needsPython, withPageOptions } from '../running/options.ts';
import { notify } from '../ui/notices.tsx';
import { resolverFor, sendingOf } from './sending.ts';

/** Has the browser save a file. */
export function download(name: string, content: string | Uint8Array | Blob, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  link.download = name;
  link.click();
  // No event says when the browser has read it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function saveZip({ title, files, carried }: WholeViz): void {
  download(`${slugify(title)}.zip`, writeZip(files, carried), 'application/zip');
}

/** For the user to keep, when edits cannot be saved. Like a backup, it holds everything. */
export async function downloadZip(open: OpenViz): Promise<void> {
  saveZip(await open.withImports());
}

export async function downloadZipToShare(open: OpenViz): Promise<void> {
  saveZip(await withVersions(open, (await sendingOf(open)).viz));
}

export async function downloadBackup(): Promise<void> {
  const zip = await makeBackup();
  download(`vizframe-backup-${new Date().toISOString().slice(0, 10)}.zip`, zip, 'application/zip');
}

export async function downloadHtml(open: OpenViz, sharedState?: string): Promise<void> {
  const { title, files, carried } = (await sendingOf(open)).viz;
  const python = needsPython([files, ...Object.values(carried)]);
  const resolveViz = resolverFor(carried, await open.imports());
  const page = await withPageOptions(open, python, (options) =>
    toHtml(files, { ...options, title, resolveViz, sharedState }),
  );
  download(`${slugify(title)}.html`, page, 'text/html');
}

/** Twice as fine as the page, which is sharp on a slide or in print. */
const PICTURE_SCALE = 2;

export async function downloadPicture({ project }: OpenViz, viz: Viz, format: 'png' | 'svg') {
  const stopListening = viz.on('error', ({ code, message }) => {
    if (code === 'picture-incomplete') notify({ text: { english: message }, isProblem: true });
  });
  const picture = await viz.snapshot({ format, scale: PICTURE_SCALE }).finally(stopListening);
  download(`${slugify(project.title)}.${format}`, picture, picture.type);
}
