import { useLayoutEffect, useState } from 'preact/hooks';
import { foldedLibrary, hasBoard } from '../library/dashboards.ts';
import type { SavedViz } from '../library/format.ts';
import { savedVizzes } from '../library/library.ts';

type Cards = Map<SavedViz, SavedViz[]>;

const apart = (records: SavedViz[]): Cards => new Map(records.map((record) => [record, []]));

/** It outlives the page, which then has its height at once, and can be scrolled to where it was. */
let last: Cards = new Map();

/** The saved vizzes that get a card, each with its parts. Until boards have been read, it is the last answer. */
export function useSavedCards(): Cards {
  const saved = savedVizzes.value;
  const records = [...saved.values()];
  const hasBoards = records.some(hasBoard);
  const [cards, setCards] = useState(last);
  useLayoutEffect(() => {
    let isCurrent = true;
    // Where storage fails, each viz has a card.
    void foldedLibrary(records)
      .catch(() => apart(records))
      .then((found) => isCurrent && setCards((last = found)));
    return () => void (isCurrent = false);
  }, [saved]);
  return hasBoards ? new Map([...cards].filter(([{ id }]) => saved.has(id))) : apart(records);
}
