// The part of the standard library that needs no package.
import { noteInput } from './inputs.ts';
import { DOM, Files, generators, Mutable, Promises } from './kit.ts';

export { Mutable };

export const Generators = {
  ...generators,
  input: (element: HTMLElement) => noteInput(generators.input(element), element),
};

export function builtinsFor(root: HTMLElement): Record<string, () => unknown> {
  return {
    dark: generators.dark,
    DOM: () => DOM,
    Files: () => Files,
    Generators: () => Generators,
    Mutable: () => Mutable,
    now: generators.now,
    Promises: () => Promises,
    resize: () => resize,
    width: () => widthOf(root),
  };
}

/** Unlike Notebook Kit's, it has a value before the next frame, so the first picture is whole. */
function widthOf(root: HTMLElement) {
  return generators.observe<number>((change) => {
    let last: number | undefined;
    const measure = () => {
      const { paddingLeft, paddingRight } = getComputedStyle(root);
      const width = root.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
      if (width > 0 && width !== last) change((last = width));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(root);
    measure();
    return () => observer.disconnect();
  });
}

type Render = (width: number, height: number) => Node | null | Promise<Node | null>;

/** Framework's: an element that is drawn again at each new size. If `render` takes a height, it fills its parent's. */
export function resize(render: Render, invalidation?: Promise<unknown>): HTMLElement {
  const box = document.createElement('div');
  const fills = render.length !== 1;
  box.style.cssText = `position: relative;${fills ? 'height: 100%' : ''}`;
  let newest: string | undefined;
  const observer = new ResizeObserver(async ([entry]) => {
    const { width, height } = entry!.contentRect;
    const size = `${width} ${fills && height}`;
    if (size === newest || width === 0) return;
    newest = size;
    const picture = await render(width, height);
    if (size !== newest) return;
    // Or it would make its box larger, and be drawn again without end.
    if (fills && (picture instanceof HTMLElement || picture instanceof SVGElement))
      picture.style.position = 'absolute';
    box.replaceChildren(picture ?? '');
  });
  observer.observe(box);
  void invalidation?.then(() => observer.disconnect());
  return box;
}

interface Katex {
  render(source: string, root: Element, options: object): void;
}

/** Notebook Kit's would take its stylesheet from jsDelivr. */
export function texWith(katex: Katex) {
  const options =
    (settings = {}) =>
    (template: TemplateStringsArray, ...values: unknown[]) => {
      const root = document.createElement('div');
      katex.render(String.raw(template, ...values), root, settings);
      return root.removeChild(root.firstChild!);
    };
  return Object.assign(options(), { options, block: options({ displayMode: true }) });
}

/** The `require` of older notebooks, which merges the packages if it is given several. */
export function requireWith(loaders: Record<string, () => Promise<{ default?: unknown }>>) {
  return async (...names: string[]) => {
    const modules = await Promise.all(names.map((name) => loaders[name]!()));
    const all = modules.map((module) => module.default ?? module);
    return all.length === 1 ? all[0] : Object.assign({}, ...all);
  };
}

/** A table as vizframe's own reader gives it. */
interface Rows {
  typed?: object[];
  strings?: object[];
}

type ReadTable = (options?: { typed?: unknown; array?: boolean }) => Promise<unknown>;

/** An attachment whose `csv` and `tsv` give these rows. With `array`, the cell sees to the layout itself. */
export function withRows(file: Record<'csv' | 'tsv', ReadTable>, rows?: Rows): typeof file {
  if (!rows) return file;
  const reader =
    (method: keyof typeof file): ReadTable =>
    async (options) => {
      const read = !options?.array && (options?.typed ? rows.typed : rows.strings);
      // A cell may change the rows that it is given.
      return read ? structuredClone(read) : file[method](options);
    };
  return Object.create(file, { csv: { value: reader('csv') }, tsv: { value: reader('tsv') } });
}
