// A board runs as a viz whose entry is made from its board.json. So an edit to that file is a swap.
import { textOf } from '../../base/content.ts';
import { lazy } from '../../base/lazy.ts';
import { withScript } from '../../build/document.ts';
import type { Page } from '../../link/plugin.ts';
import { BOARD } from './board-file.ts';
import type { LaidTile, Layout, Tile } from './board.ts';
import { readBoard } from './read-board.ts';

const markdown = lazy(() => import('./markdown.ts'));

export async function planBoard(page: Page): Promise<void> {
  const { job } = page;
  // The text of frame/board/board-script.ts.
  const script = (await job.env.pageScript?.('board')) ?? '';
  const text = textOf(job.viz.read(BOARD, job.reads)!);
  const { board: read, diagnostics } = readBoard(text);
  if (!read) return void job.diagnostics.push(...diagnostics);
  const layout: Layout = { ...read, tiles: await Promise.all(read.tiles.map(layOut)) };
  // As a string, since in a literal the key `__proto__` would not be one.
  const json = JSON.stringify(JSON.stringify(layout));
  const generated = `const board = __vizframe.board(JSON.parse(${json}));
export const main = board.main, getTileStates = board.getTileStates, print = board.print;`;
  page.notes.board = text;
  page.entries.push({ id: '~vizframe/board', viz: job.viz, path: BOARD, generated });
  // No edit to a board needs a new page, so it gets no spare frame.
  page.shell = { ...withScript(page.shell, script), aheadLength: undefined };
}

async function layOut(tile: Tile): Promise<LaidTile> {
  if ('viz' in tile) return tile;
  const { text, ...placed } = tile;
  return { ...placed, html: (await markdown()).toHtml(text) };
}
