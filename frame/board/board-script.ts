// Runs in a board's frame, before its entry does. runtime/plugins/board/index.ts writes that entry.
import type { Layout } from '../../runtime/plugins/board/board.ts';
import { create } from '../run/elements.ts';
import { FilterBar } from './filter-bar.ts';
import { Grid } from './grid.ts';
import { hooks, onPrintShortcut } from './hooks.ts';
import { LinkedState } from './linked-state.ts';
import { sharedAssets } from './shared-assets.ts';
import css from './board.css';

const { frame, outerBoard } = hooks;
const state = new LinkedState(frame.app, !!outerBoard);
const grid = new Grid({ frame, state, print: outerBoard?.print ?? print });
const filterBar = new FilterBar(state);
let shown: Layout | undefined;

document.currentScript!.replaceWith(create('style', { textContent: css }));
grid.element.prepend(filterBar.element);
// The page around a frame prints that as one box, which the whole board must then fit.
grid.element.toggleAttribute('data-boxed', parent !== window);
if (!outerBoard) onPrintShortcut(print);
frame.tiles = () => grid.inWindow;
hooks.shareAsset = sharedAssets();

hooks.board = (layout) => ({
  main(container: Element) {
    // A frame that leaves the document loses its viz.
    frame.app.entry!.keepsPicture = true;
    if (!grid.element.isConnected) container.append(grid.element);
    const isNew = layout !== shown;
    shown = layout;
    state.follow(
      layout.link,
      layout.tiles.map((tile) => 'viz' in tile && tile.state),
    );
    filterBar.update();
    if (isNew) grid.show(layout);
  },
  getTileStates,
  print,
});

/** By each tile's place in board.json. */
async function getTileStates(): Promise<unknown[]> {
  const states = await Promise.all(grid.views.map((view) => view.getState()));
  const byIndex = new Map(grid.views.map(({ tile }, at) => [tile.index, states[at]]));
  return Array.from({ length: Math.max(-1, ...byIndex.keys()) + 1 }, (_, at) => byIndex.get(at));
}

async function print(): Promise<void> {
  await Promise.all(grid.views.map((view) => view.start()?.settled()));
  grid.element.removeAttribute('data-boxed');
  addEventListener(
    'afterprint',
    () => grid.element.toggleAttribute('data-boxed', parent !== window),
    { once: true },
  );
  window.print();
}
