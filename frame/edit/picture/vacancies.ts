// Vue mounts an edited component with its props as they are now. One that draws only when a prop
// changes, as in a watcher, then stays empty, where a fresh load would have seen that change.
import { pause } from '../../run/scheduling.ts';
import type { LiveFrame } from '../live-frame.ts';
import { find, keyOf } from '../place/element-keys.ts';

/** How long a component may take to draw once it has its data, in milliseconds. */
const PATIENCE = 50;

/**
 * Gives a function that tells whether an element of Vue's has since lost all that other code drew in it.
 * Call that once Vue has rendered.
 */
export function watchVacancies({
  downloads,
  place,
}: LiveFrame): (() => Promise<boolean>) | undefined {
  const apps = '__VUE_HMR_RUNTIME__' in window ? document.querySelectorAll('[data-v-app] > *') : [];
  const keys = [...[...apps].flatMap(holdersIn).map(keyOf), ...place.vacancies];
  if (keys.length === 0) return undefined;
  const vacancies = () => keys.filter((key) => find(key)?.childNodes.length === 0);
  return async () => {
    if (vacancies().length === 0) return false;
    await downloads.settled();
    if (vacancies().some((key) => !place.vacancies.includes(key))) await pause(PATIENCE);
    if (vacancies().length === 0) return false;
    // The new page may find it empty too, until a later edit.
    place.vacancies = [...new Set(vacancies())];
    return true;
  };
}

/** Vue's development build marks the elements that it makes. */
const isOfVue = (element: Element) => '__vnode' in element;

/** The elements of Vue's that hold only those of other code. */
function holdersIn(element: Element): Element[] {
  if (!isOfVue(element) || !element.firstElementChild) return [];
  const children = [...element.children];
  return children.some(isOfVue) ? children.flatMap(holdersIn) : [element];
}
