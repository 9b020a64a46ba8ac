// The script in an exported gallery's HTML. It chooses between the readers' list and the studio.
import { decodePath, encodePath } from '../../runtime/base/path.ts';
import { takeDropped } from '../../ui/dropped.ts';
import { hasOwnWork } from '../library/own-work.ts';
import type * as Studio from '../main.tsx';
import { readNote } from '../notes.ts';
import { urlOf } from '../site.ts';
import type * as Front from './index.tsx';

const html = document.documentElement;
const hasEditor = 'editor' in html.dataset;
const hasRoute = () => location.hash.startsWith('#/');
const isParsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
const leaving = new AbortController();
let front: Promise<typeof Front> | undefined;
let studio: Promise<typeof Studio> | undefined;

html.style.colorScheme = readNote('theme') ?? '';
addEventListener('hashchange', choose);
void choose();
if (hasEditor) takeFiles();

async function choose(): Promise<void> {
  if (!hasEditor) return leadToPage();
  // Before the wait, in which a dropped file may open the studio. A reload would lose that file.
  const wasInStudio = studio !== undefined;
  if (hasRoute() || (await hasOwnWork().catch(() => false))) await openStudio();
  // The Back button has led out of the studio, which has taken the list's place.
  else if (wasInStudio) location.reload();
  else await showFront();
}

/** Without the studio, the address of a viz means its page. */
async function leadToPage(): Promise<void> {
  await isParsed;
  const [, key, query = ''] = /^#\/(?:view\/)?viz\/(.*?)(\?state=.*)?$/.exec(location.hash) ?? [];
  const name = key && decodePath(key);
  const page = name && `.card a[href="${encodePath(`v/${name}/`)}"]`;
  const link = page && document.querySelector<HTMLAnchorElement>(page);
  if (link) return location.replace(link.href + query);
  const { tell } = await showFront();
  if (name) tell('site.noSuchViz', { name });
  else if (/^#\/./.test(location.hash)) tell('site.needsEditor');
}

function showFront(): Promise<typeof Front> {
  return (front ??= (async () => {
    const [module] = await Promise.all([import(urlOf('front/index.js').href), isParsed]);
    await (module as typeof Front).start(leaving.signal, hasEditor ? openStudio : undefined);
    return module;
  })());
}

function openStudio(): Promise<typeof Studio> {
  return (studio ??= loadStudio().catch(async (thrown: unknown) => {
    delete html.dataset.studio;
    (await showFront()).tell('workbench.noEditor');
    throw thrown;
  }));
}

async function loadStudio(): Promise<typeof Studio> {
  const link = (rel: string, path: string) =>
    new Promise((onload, onerror) => {
      const href = urlOf(`vizframe/${path}`).href;
      const tag = Object.assign(document.createElement('link'), { rel, href, onload, onerror });
      document.head.append(tag);
    });
  html.dataset.studio = '';
  for (const path of ['studio/main.js', 'vizframe.js', 'project.js'])
    link('modulepreload', path).catch(() => {});
  await Promise.all([link('stylesheet', 'studio/styles.css'), isParsed]);
  const module: typeof Studio = await import(urlOf('vizframe/studio/main.js').href);
  leaving.abort();
  await module.started;
  return module;
}

/** An event gives out its files only while it lasts, and the studio comes later. */
function takeFiles(): void {
  const options = { signal: leaving.signal };
  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => hasFiles(event) && event.preventDefault(), options);
  addEventListener('drop', (event) => hasFiles(event) && void onDrop(event), options);
  addEventListener('paste', onPaste, options);
}

async function onDrop(event: DragEvent): Promise<void> {
  event.preventDefault();
  const [files, dropped] = [[...event.dataTransfer!.files], takeDropped(event.dataTransfer!)];
  (await openStudio()).openTaken(files, dropped);
}

async function onPaste({ target, clipboardData }: ClipboardEvent): Promise<void> {
  if (!clipboardData || (target as Element).closest('input')) return;
  const copy = new DataTransfer();
  copy.setData('text/plain', clipboardData.getData('text/plain'));
  for (const file of clipboardData.files) copy.items.add(file);
  await openStudio();
  document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData: copy, bubbles: true }));
}
