import { Runtime, RuntimeError, type Module } from '@observablehq/runtime';
import { codeOf, messageOf, vizError } from '../../../base/diagnostic.ts';
import { builtinsFor } from './builtins.ts';
import { namesOf, type Definition, type Position, type Prose } from './definition.ts';
import { frame } from './frame.ts';
import { Inputs } from './inputs.ts';
import { ProseView } from './prose.ts';
import { RunningCell, type Listener } from './running-cell.ts';

export interface Version extends Prose {
  cells: Map<Definition, Position>;
}

/** How long a version waits for its cells' downloads before it counts as shown, in milliseconds. */
const PATIENCE = 2500;

/** Keeps the page and Observable's runtime in step with the newest version of a story. */
export class Story implements Listener {
  readonly inputs = new Inputs();
  version: Version | undefined;

  readonly #runtime: Runtime;
  readonly #module: Module;
  readonly #prose: ProseView;
  readonly #running = new Map<Definition, RunningCell>();

  constructor(main: HTMLElement) {
    this.#runtime = new Runtime(builtinsFor(main));
    this.#module = this.#runtime.module();
    this.#prose = new ProseView(main);
  }

  /** Its prose is there from the start, so only this tells that a slow cell has yet to draw. */
  get isBusy(): boolean {
    return [...this.#running.values()].some(({ isPending }) => isPending);
  }

  async show(version: Version): Promise<void> {
    // If the entry has run again and nothing in it has changed, then a file has, which some cell has fetched.
    const isAfresh = this.#prose.isDrawnOn || (!!this.version && isSame(this.version, version));
    this.version = version;
    this.inputs.isReadersTurn = false;
    for (const cell of isAfresh ? [...this.#running.values()] : this.#outdated(version)) {
      cell.stop();
      this.#running.delete(cell.definition);
    }
    if (version.html !== undefined) {
      this.#prose.show(version.html, isAfresh);
      document.title = version.title ?? 'viz';
    }
    for (const definition of version.cells.keys()) {
      if (this.#running.has(definition)) continue;
      const root = this.#prose.roots.get(definition.key) ?? document.createElement('div');
      this.#running.set(definition, new RunningCell(definition, this.#module, root, this));
    }
    // It would wait for the next frame, which never comes to a page that is out of sight.
    queueMicrotask(() => void this.#runtime._computeNow());
    let timer: number | undefined;
    await Promise.race([
      frame.downloads.settled(),
      new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE))),
    ]);
    clearTimeout(timer);
  }

  onInput(name: string, element: Element): void {
    this.inputs.bind(name, element);
  }

  /** Only the cell that is to blame shows and reports an error. The others say what they wait for. */
  onError({ definition }: RunningCell, thrown: unknown, output?: string): Node {
    const { file, cells } = this.version!;
    // The runtime's own, for a name that is missing, defined twice, in a circle, or whose cell has failed.
    const isOfRuntime = thrown instanceof RuntimeError;
    const cause = isOfRuntime ? thrown.input : undefined;
    const [definer] = cause ? this.#definersOf(cause) : [];
    // A built-in's error has nowhere to show but in the cells that use it.
    if (definer && !definer.definition.isLibrary)
      return noteIn(
        definition,
        'cell-waiting',
        `(waiting for ${cause!.replace(/^(viewof|mutable)\$/, '$1 ')})`,
      );

    const error = isOfRuntime ? vizError('runtime-error', thrown.message) : thrown;
    const place = { file, ...positionOf(definition, cells.get(definition)!, cause ?? output) };
    if (!definer) frame.reporter.report(error, place);
    const where = frame.stacks.placeIn(Object(error).stack) ?? place;
    const message = codeOf(error) ? messageOf(error) : String(error);
    return noteIn(definition, 'cell-error', `${where.file}:${where.line} ${message}`);
  }

  #definersOf(name: string): RunningCell[] {
    return [...this.#running.values()].filter(({ definition }) =>
      namesOf(definition).includes(name),
    );
  }

  /**
   * The cells that have gone or have failed. The runtime runs again those that use them. If any of all
   * these has changed another cell's value in place, a fresh load would not find it so: that one goes too.
   */
  #outdated({ cells }: Version): Set<RunningCell> {
    const all = [...this.#running.values()];
    const usersOf = (definition: Definition) => {
      const names = namesOf(definition);
      return all.filter((cell) => cell.definition.inputs.some((name) => names.includes(name)));
    };
    const outdated = new Set(all.filter((cell) => cell.hasFailed || !cells.has(cell.definition)));
    const affected = new Set(outdated);
    for (const cell of affected) {
      for (const user of usersOf(cell.definition)) affected.add(user);
      for (const definer of [...cell.changed].flatMap((name) => this.#definersOf(name))) {
        outdated.add(definer);
        affected.add(definer);
      }
    }
    return outdated;
  }
}

function noteIn({ isInline }: Definition, className: string, textContent: string): Element {
  return Object.assign(document.createElement(isInline ? 'span' : 'div'), {
    className,
    textContent,
  });
}

function isSame(a: Version, b: Version): boolean {
  const hasCell = ([definition, { line }]: [Definition, Position]) =>
    b.cells.get(definition)?.line === line;
  return (
    a.html === b.html &&
    a.title === b.title &&
    a.cells.size === b.cells.size &&
    [...a.cells].every(hasCell)
  );
}

/** Where a cell first uses a name, or else its own position. Its function opens on the line before that. */
function positionOf({ body }: Definition, start: Position, name: string | undefined): Position {
  const lines = String(body).split('\n').slice(1);
  const at = lines.findIndex((line) => name && line.split(/[^\p{ID_Continue}$]+/u).includes(name));
  return at === -1 ? start : { line: start.line + at };
}
