// What shows in the place of the viz: before it has drawn, if it fails, and if it draws nothing.
import { isError, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { create } from '../run/elements.ts';
import type { ReaderBoot } from './boot.ts';
import { type Overlay } from './overlay.ts';
import type { ReaderPage } from './reader-page.ts';
import { texts } from './texts.ts';

const LONGEST_MESSAGE = 200;

export async function showUntilDrawn(page: ReaderPage, boot: ReaderBoot, overlay: Overlay) {
  const { poster, title, description = '' } = boot;
  const src = poster && page.access.addressOf([poster], poster);
  const picture =
    src &&
    overlay.add(create('img', { className: 'poster', alt: title, fetchPriority: 'low', src }));
  await page.drawn;
  if (picture) picture.remove();
  // As one of data, which is there to be imported.
  const isSilent = document.querySelector(
    'body > [data-unused]:empty:nth-last-child(2):first-child',
  );
  if (!isSilent) return;
  const words = [create('h1', {}, title), create('p', {}, description)];
  const shown = overlay.add(create('div', { className: 'words' }, ...words));
  new MutationObserver(() => shown.remove()).observe(document.body, {
    childList: true,
    subtree: true,
  });
}

/** Gives a function that tells the reader of the first error. The console has them all. */
export function errorTeller({ site }: ReaderBoot, overlay: Overlay) {
  let hasTold = false;
  return (diagnostic: Diagnostic): void => {
    if (hasTold || !isError(diagnostic)) return;
    hasTold = true;
    const { message } = diagnostic;
    const obstacle = site && /fetch|load|import|network/i.test(message) ? whyNoFiles() : undefined;
    const cause = obstacle ?? message.replace(new RegExp(`(.{${LONGEST_MESSAGE}}).+`, 's'), '$1…');
    const way = create('a', { href: location.href, target: '_blank' }, texts.openApart);
    const lines = [create('b', {}, texts.failed), create('span', {}, cause)];
    overlay.notify(...lines, ...(obstacle === texts.sandboxed ? [way] : []));
  };
}

function whyNoFiles(): string | undefined {
  if (location.protocol === 'file:') return texts.fromDisk;
  if (origin === 'null') return texts.sandboxed;
  return navigator.onLine ? undefined : texts.offline;
}
