// Draws a spec, in the viz's frame. A swap leaves this module running.
import { choicesIn, restore, type Choices } from './choices.ts';
import type { Library, View } from './library.ts';

/** Vega's warnings for data that it has gone on without. */
const DATA_FAILURE = /^(Loading|Data ingestion) failed$/;

/** Gives the choices in the last view that was drawn whole. */
let lastChoices: (() => Choices) | undefined;

/** The keys that lead to some data in a spec, and the rows to take in place of its `url`. */
type Table = [keys: string[], rows: object[]];

/** The `main` of a spec. That is JSON text, since Vega marks the rows that it is given. */
export function chart({ View, embed }: Library, mode: string, json: string, tables: Table[]) {
  return async function main(container: Element): Promise<() => void> {
    const spec = JSON.parse(json);
    for (const [keys, rows] of tables) {
      const data = keys.reduce((part, key) => part[key], spec);
      delete data.url;
      delete data.format?.type;
      data.values = structuredClone(rows);
    }
    const choices = lastChoices?.();
    const views: View[] = [];
    const finalize = () => views.forEach((view) => view.finalize());
    /** Vega logs an error and goes on. Until the picture is done, one fails the edit. */
    let errors: unknown[] | undefined = [];

    class WatchedView extends View {
      constructor(...args: unknown[]) {
        super(...args);
        views.push(this);
      }

      override error(thrown: unknown) {
        return errors ? errors.push(thrown) : reportError(thrown);
      }

      override warn(...args: unknown[]) {
        const [what, url, cause] = args;
        if (!DATA_FAILURE.test(String(what))) return super.warn(...args);
        return this.error(new Error(`Cannot load the data "${url}". ${cause}`));
      }
    }

    try {
      const options = { mode, actions: false, renderer: 'svg', viewClass: WatchedView };
      const { view, vgSpec } = await embed(boxIn(container, spec), spec, options);
      if (errors.length > 0) throw errors[0];
      errors = undefined;
      if (choices) await restore(view, vgSpec, choices);
      lastChoices = () => choicesIn(view, vgSpec);
      return finalize;
    } catch (thrown) {
      finalize();
      throw thrown;
    }
  };
}

/** A spec may ask for its container's size. Otherwise the box grows with it, so that the page scrolls. */
function boxIn(container: Element, { width }: { width?: unknown }): Element {
  const box = document.createElement('div');
  box.style.cssText = 'display: block; min-width: 100%; min-height: 100%';
  box.style.width = width === 'container' ? '100%' : 'fit-content';
  container.replaceChildren(box);
  return box;
}
