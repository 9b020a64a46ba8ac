// The scripts of a board and of a tile run after the frame's own, and find it here.
import type { Layout } from '../../runtime/plugins/board/board.ts';
import type { FileAccess } from '../run/files/requests.ts';
import type { Frame } from '../run/frame.ts';
import type { ShareAsset } from '../run/modules/assets.ts';

interface Hooks {
  frame: Frame;
  /** On a reader's page, the text of its script, which the pages of its tiles lack. */
  script?: string;
  /** On a reader's page, the way to its files. */
  access?: FileAccess;
  /** Is there on a board, for its tiles. */
  shareAsset?: ShareAsset;
  /** Gives the exports of a board's entry. */
  board?(layout: Layout): object;
  /** Is there if this viz is in a tile. */
  outerBoard?: { print(): void };
}

export const hooks = Reflect.get(window, '__vizframe') as Hooks;

/** A browser would print the page around the board, and only the tiles that have started. */
export function onPrintShortcut(print: () => void): void {
  addEventListener('keydown', (event) => {
    const { ctrlKey, metaKey, shiftKey, altKey, key, code, defaultPrevented } = event;
    const isP = /^[a-z]$/i.test(key) ? key.toLowerCase() === 'p' : code === 'KeyP';
    if (!isP || ctrlKey === metaKey || shiftKey || altKey || defaultPrevented) return;
    event.preventDefault();
    print();
  });
}
