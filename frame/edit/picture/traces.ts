// Finds out which code has made each change to the page: a module as it ran, or a `main`.
import { getOrMake } from '../../../runtime/base/memo.ts';
import type { Activity } from '../../run/activity.ts';
import type { App } from '../../run/app/app.ts';
import type { Drawing } from '../../run/app/drawing.ts';
import type { Instance } from '../../run/modules/instance.ts';
import type { Effects } from '../effects/effects.ts';
import { after, before } from '../effects/hooks.ts';
import type { Versions } from '../modules/versions.ts';
import { Marks } from './marks.ts';

/** As it is before effects are tracked. */
const { observe } = MutationObserver.prototype;

const INSERTIONS = [
  'appendChild',
  'append',
  'prepend',
  'insertBefore',
  'insertAdjacentHTML',
  'insertAdjacentElement',
  'innerHTML',
];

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
  /** Whether the head has been made anew, as by `innerHTML +=`. Its styles are then nobody's. */
  hasLostHead = false;

  readonly #activity: Activity;
  readonly #app: App;
  readonly #modules: Versions;
  readonly #effects: Effects;
  readonly #observer = new MutationObserver((records) => this.#file(records));
  /** Each with the properties that it had by then. */
  readonly #watched = new WeakMap<Node, string[]>();
  readonly #hooked = new WeakSet<Element>();
  #isUnseen = false;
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

  /** Whether it was there before the code that draws. */
  outlasts(node: Node): boolean {
    return node === document || this.#watched.has(node);
  }

  keysOf(element: Element): string[] {
    return this.#watched.get(element) ?? Object.keys(element);
  }

  begin(instance: Instance): void {
    if (document.body && !this.#watched.has(document.body)) this.#watchPage();
    this.#begun = [...this.#begun.filter(isAtWork), instance];
  }

  /** Call it before code draws on a page that has nothing of that code in it. */
  #watchPage(container?: Element): void {
    const { documentElement: root, body } = document;
    const all = body.getElementsByTagName('*');
    for (const element of [
      root,
      body,
      container ?? body,
      ...(all.length <= MOST_WATCHED ? all : []),
    ]) {
      if (this.#watched.has(element)) continue;
      this.#watched.set(element, Object.keys(element));
      observe.call(this.#observer, element, {
        childList: element !== root,
        attributeOldValue: true,
      });
    }
  }

  /** Changes the page without that being anybody's doing. */
  unseen<Result>(change: () => Result): Result {
    this.#file(this.#observer.takeRecords());
    const wasUnseen = this.#isUnseen;
    this.#isUnseen = true;
    try {
      return change();
    } finally {
      this.#isUnseen = wasUnseen;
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
    let old: Element[] = [];
    for (const name of INSERTIONS) {
      before(HTMLHeadElement.prototype, name, (_, head) => (old = [...head.children]));
      after(HTMLHeadElement.prototype, name, (_, head) => {
        if (head === document.head) this.#onInsertInHead(old);
      });
      after(HTMLBodyElement.prototype, name, () => this.#onChange());
    }
  }

  watchContainer(container: Element): void {
    this.#watchPage(container);
    const all = document.body.getElementsByTagName('*');
    const others = this.#app.drawings.filter((each) => each.container !== container);
    const around = (all.length <= MOST_WATCHED ? [...all] : []).filter(
      (element) => !others.some((each) => each.container.contains(element)),
    );
    for (const element of [container, ...around]) {
      if (this.#hooked.has(element)) continue;
      this.#hooked.add(element);
      for (const name of INSERTIONS) after(element, name, () => this.#onChange());
    }
  }

  /** The marks of the code that is changing a node which outlasts a picture. It may take a stack to tell. */
  changerOf(target: Node): Marks | undefined {
    return this.#onChange() ?? this.authorOf(target);
  }

  /** Gives the marks that it belongs among, if the context would not tell that. */
  #onChange(): Marks | undefined {
    const isByPerson = window.event?.target instanceof Element;
    if (this.#activity.context || this.#isUnseen || isByPerson || this.#begun.some(isAtWork))
      return undefined;
    const { callers } = this.#effects.origin();
    // Its `main` has not been called yet, and the old picture is about to be taken down.
    const onTrial = callers.findLast((each) => this.#modules.trial.get(each.id) === each);
    const drawing = this.#app.drawings.find((each) => callers.some(({ id }) => each.id === id));
    if (callers.length > 0 && !drawing) this.lateWriters.add(callers.at(-1)!.id);
    const author = onTrial ?? drawing;
    if (!author) return undefined;
    const marks = this.of(author);
    this.#file(
      this.#observer.takeRecords(),
      (target) => (!onTrial && this.authorOf(target)) || marks,
    );
    return marks;
  }

  /** A library may add its styles only once, so those cannot simply be taken back. */
  #onInsertInHead(old: Element[]): void {
    this.hasLostHead ||= old.some(({ isConnected }) => !isConnected);
    const added = [...document.head.children].filter(
      (each) => each.localName !== 'script' && !old.includes(each),
    );
    if (added.length === 0 || this.hasLostHead) return;
    if (this.#effects.isCalledByViz()) {
      const marks = this.changerOf(document.body);
      for (const element of added) marks?.add(element);
      return;
    }
    for (const element of added) {
      const cause = this.#effects.causeOfCall(element.localName, true);
      if (cause) this.#effects.track(cause, () => element.remove());
    }
  }

  #file(records: MutationRecord[], authorOf = (target: Node) => this.authorOf(target)): void {
    for (const record of records)
      if (!OWN_ATTRIBUTE.test(record.attributeName ?? '')) authorOf(record.target)?.note(record);
  }

  /** The marks of the code that is changing this node now. */
  authorOf(target: Node): Marks | undefined {
    if (this.#isUnseen) return undefined;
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
