// Adds to an exported gallery's HTML what needs a script: search, previews, the menu, offline use.
import { effect } from '@preact/signals';
import { render } from 'preact';
import { hasWords } from '../../ui/words.ts';
import { fetchFile } from '../gallery/fetch-file.ts';
import type * as Studio from '../main.tsx';
import { filesIn, savesData } from '../offline/download.ts';
import { keepOffline } from '../offline/keeper.ts';
import { UpdateNotice } from '../offline/status.tsx';
import { Masthead, search, SearchResult } from '../pages/masthead.tsx';
import { NEW_VIZ } from '../site.ts';
import { t, type Key } from '../texts/index.ts';
import { followLanguage } from '../ui/language.ts';
import type { MenuItem } from '../ui/menu.tsx';
import { attempt, Notices, notify } from '../ui/notices.tsx';
import { pick, type PickSettings } from '../ui/pick.ts';
import { showPreviews } from './previews.ts';

type OpenStudio = () => Promise<typeof Studio>;

export function tell(key: Key, values?: { name: string }): void {
  notify({ text: { key, values }, isProblem: true });
}

/** @param leaving aborts when the studio takes the page over */
export async function start(leaving: AbortSignal, openStudio?: OpenStudio): Promise<void> {
  await followLanguage();
  if (leaving.aborted) return;
  const cards = [...document.querySelectorAll<HTMLElement>('.card')];
  const title = document.querySelector('h1')!.textContent;
  const [header, footer] = [document.createElement('div'), document.createElement('div')];
  render(<Header title={title} openStudio={openStudio} />, header);
  render(<Footer cards={cards} />, footer);
  document.querySelector('.masthead')!.replaceWith(header);
  document.querySelector('.front')!.append(footer);
  leaving.addEventListener('abort', () => [header, footer].forEach((root) => render(null, root)));

  effect(() => {
    for (const card of cards) card.hidden = !isFound(card);
  });
  effect(() => {
    for (const link of document.querySelectorAll<HTMLElement>('.front .card .button'))
      link.title = t('viewer.showCode');
    for (const parts of document.querySelectorAll('.front .parts'))
      parts.firstChild!.textContent = t('gallery.parts', {
        count: parts.querySelectorAll('li').length,
      });
  });
  if (!savesData()) showPreviews(cards);
  // The pictures come first.
  const beginStoring = () => attempt(() => store(leaving));
  if (document.readyState === 'complete') beginStoring();
  else addEventListener('load', beginStoring);
}

const isFound = ({ dataset, textContent }: HTMLElement) =>
  hasWords(`${dataset.name} ${textContent}`, search.value);

async function store(leaving: AbortSignal): Promise<void> {
  const listing = await (await fetchFile('gallery.json', { cache: 'no-cache' })).text();
  if (filesIn(listing)) await keepOffline(listing, leaving);
}

function Header({ title, openStudio }: { title: string; openStudio?: OpenStudio }) {
  if (!openStudio) return <Masthead title={title} groups={[]} />;
  const open = (settings: PickSettings) => () =>
    pick(settings, async (files) => (await openStudio()).openTaken(files, []));
  const items: MenuItem[] = [
    { label: t('menu.openEditor'), run: () => location.assign('#/') },
    { label: t('menu.openFiles'), run: open({ multiple: true }) },
    { label: t('menu.openFolder'), run: open({ webkitdirectory: true }) },
  ];
  return <Masthead title={title} groups={[items]} onNewViz={() => location.assign(NEW_VIZ)} />;
}

function Footer({ cards }: { cards: HTMLElement[] }) {
  return (
    <>
      <SearchResult found={cards.filter(isFound).length} />
      <Notices>
        <UpdateNotice />
      </Notices>
    </>
  );
}
