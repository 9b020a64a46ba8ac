import { getOrMake } from '../../../runtime/base/memo.ts';
// Finds out which code has made each change to the page: a module as it ran, or a `main`.
import type { Activity } from '../../run/activity.ts';
import type { App } from '../../run/app/app.ts';
import type { Drawing } from '../../run/app/drawing.ts';
import type { Instance } from '../../run/modules/instance.ts';
import type { Effects } from '../effects/effects.ts';
import { after } from '../effects/leftovers.ts';
import type { Versions } from '../modules/versions.ts';
import { Marks } from './marks.ts';

/** As it is before effects are tracked. */
const { observe } = MutationObserver.prototype;

const INSERTIONS = ['appendChild', 'append', 'prepend', 'insertBefore', 'insertAdjacentHTML'];

/** Of a page with more elements, only the body and the containers are watched. */
const MOST_WATCHED = 2000;

/** frame/run/app/layout.ts sets these. */
const OWN_ATTRIBUTE = /^data-(overflows|unused)$/;

/**
 * Each element that is there before the code is watched by itself. What the code adds goes as a whole,
 * so changes inside that need no watching, and cost nothing.
 */
export class Traces {
  /** The modules that have added to the picture in a callback. Only running them again is sure to repeat that. */
  readonly lateWriters = new Set<string>();

  readonly #activity: Activity;
  readonly #app: App;
  readonly #modules: Versions;
  readonly #effects: Effects;
  readonly #observer = new MutationObserver((records) => this.#file(records));
  readonly #watched = new WeakSet<Element>();
  readonly #marks = new WeakMap<Instance | Drawing, Marks>();
  /** Where the runtime calls `main`, all that no module did is that one's, from before its first call on. */
  readonly #ofEntry: Marks | undefined;
  /** The modules that have begun to run, and may be at an `await`. */
  #begun: Instance[] = [];

  constructor(activity: Activity, app: App, modules: Versions, effects: Effects) {
    this.#modules = modules;
    this.#activity = activity;
    this.#app = app;
    this.#effects = effects;
    this.#ofEntry = modules.plan.isPage ? undefined : new Marks();
    activity.onSwitch = () => this.#file(this.#observer.takeRecords());
  }

  of(author: Instance | Drawing): Marks {
    if (this.#ofEntry && author === this.#app.entry) return this.#ofEntry;
    return getOrMake(this.#marks, author, () => new Marks());
  }

  begin(instance: Instance): void {
    if (document.body && !this.#watched.has(document.body)) this.watchPage();
    this.#begun = [...this.#begun.filter(isAtWork), instance];
  }

  /** Call it before code draws on a page that has nothing of that code in it. */
  watchPage(container?: Element): void {
    const { documentElement: root, body } = document;
    const all = body.getElementsByTagName('*');
    for (const element of [
      root,
      body,
      container ?? body,
      ...(all.length <= MOST_WATCHED ? all : []),
    ]) {
      if (this.#watched.has(element)) continue;
      this.#watched.add(element);
      observe.call(this.#observer, element, {
        childList: element !== root,
        attributeOldValue: true,
      });
    }
  }

  /** Changes the page without that being anybody's doing. */
  unseen<Result>(change: () => Result): Result {
    this.#file(this.#observer.takeRecords());
    try {
      return change();
    } finally {
      this.#observer.takeRecords();
    }
  }

  /** Undoes an author's marks. Gives a function that undoes its newer ones, and brings these back. */
  takeBack(author: Instance | Drawing): () => void {
    const redo = this.unseen(() => this.of(author).takeBack());
    return () =>
      this.unseen(() => {
        this.of(author).takeBack();
        redo();
      });
  }

  /** For what only a stack can tell. */
  watchInsertions(): void {
    for (const name of INSERTIONS) {
      after(HTMLHeadElement.prototype, name, (args) =>
        this.#onInsertInHead(inserted(args, document.head)),
      );
      after(HTMLBodyElement.prototype, name, () => this.#onInsert());
    }
  }

  watchContainer(container: Element): void {
    this.watchPage(container);
    for (const name of INSERTIONS) after(container, name, () => this.#onInsert());
  }

  /** Gives the module that it is the doing of, if the context would not tell that. */
  #onInsert(): Instance | undefined {
    const isByPerson = window.event?.target instanceof Element;
    if (this.#activity.context || isByPerson || this.#begun.some(isAtWork)) return undefined;
    const { callers } = this.#effects.origin();
    // Its `main` has not been called yet, and the old picture is about to be taken down.
    const onTrial = callers.findLast((each) => this.#modules.trial.get(each.id) === each);
    if (onTrial) for (const record of this.#observer.takeRecords()) this.of(onTrial).note(record);
    const isOfMain = callers.some(({ id }) => this.#app.drawings.some((each) => each.id === id));
    if (callers.length > 0 && !isOfMain) this.lateWriters.add(callers.at(-1)!.id);
    return onTrial;
  }

  /** A library may add its styles only once, so those cannot simply be taken back. */
  #onInsertInHead(element: Element | null): void {
    if (!element || element.localName === 'script') return;
    if (this.#effects.isCalledByViz()) {
      const module = this.#onInsert();
      return (module ? this.of(module) : this.#authorOf(document.body))?.add(element);
    }
    const cause = this.#effects.causeOfCall(element.localName, true);
    if (cause) this.#effects.track(cause, () => element.remove());
  }

  #file(records: MutationRecord[]): void {
    for (const record of records)
      if (!OWN_ATTRIBUTE.test(record.attributeName ?? ''))
        this.#authorOf(record.target)?.note(record);
  }

  #authorOf(target: Node): Marks | undefined {
    const { context, owner } = this.#activity;
    const { current, drawings } = this.#app;
    const author =
      context === 'main'
        ? current
        : (owner ??
          this.#begun.findLast(isAtWork) ??
          drawings.find(({ container }) => container.contains(target)));
    return author ? this.of(author) : this.#ofEntry;
  }
}

const isAtWork = ({ hasRun, retired }: Instance) => !hasRun && !retired;

function inserted(args: unknown[], parent: Element): Element | null {
  return args.find((each) => each instanceof Element) ?? parent.lastElementChild;
}

/** Gives a function that tells whether some code has drawn on these nodes since, or has shown one again. */
export function watchUse(nodes: Node[]): () => boolean {
  const observer = new MutationObserver(() => {});
  const options = { subtree: true, childList: true, attributes: true, characterData: true };
  for (const node of nodes) observe.call(observer, node, options);
  return () => {
    const isChanged = observer.takeRecords().length > 0;
    observer.disconnect();
    return isChanged || nodes.some(({ isConnected }) => isConnected);
  };
}
