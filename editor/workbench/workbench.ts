import { batch, computed, effect, signal } from '@preact/signals';
import type { Diagnostic, FileChanges, Files } from 'vizframe';
import { isEmpty, own } from '../../runtime/base/dictionary.ts';
import { movedPath } from '../../runtime/base/moves.ts';
import { BOARD, isBoard } from '../../runtime/plugins/board/board-file.ts';
import { entriesOf } from '../../runtime/project/entry.ts';
import { isEntry } from '../../runtime/project/layout.ts';
import type { ChangeDetail, Move, Span, TextFile, TileOffer } from '../api.ts';
import { Workspace } from '../files/workspace.ts';
import { Preview, type Emit } from '../preview/preview.ts';
import { difference, spanOf } from '../text/spans.ts';
import { sentences, type Phrase, phrase, refusal } from '../texts/index.ts';
import { History, reverting, type Step } from './history.ts';
import { explain, Language } from './language.ts';
import { partUrl } from './parts.ts';
import { Tabs } from './tabs.ts';

/** Typing is one undo step until it pauses for this long, or starts a new line. */
const TYPING_PAUSE_MS = 1000;

/** Where the code starts in a project that has no entry at its top, such as a bundler's. */
const IN_SOURCE_FOLDER = /^src\/(App|index|main)\.[jt]sx?$/;

export interface Problem extends Diagnostic {
  /** The language of the message, unless that is English. */
  lang?: string;
}

interface Notice {
  message: Phrase;
  isError?: boolean;
  canUndo?: boolean;
  /** A way out of what the notice reports. */
  offer?: { title: Phrase; run(): void };
  /** Whether it stays until it is dismissed, as an error does. */
  stays?: boolean;
}

/** Where the text editor should put its selection. */
interface Target {
  path: string;
  span?: Span;
  focus: boolean;
  /** It is where an undo or a redo has changed the text. */
  isRevisit?: boolean;
}

/** All that one `<viz-editor>` knows, and the ways in which its files change. It draws nothing. */
export class Workbench {
  #typing = { group: {}, at: 0 };
  /** Where the cursor is in the texts before and after the last `rewrite`, for undo and redo. */
  #carets = new Map<string | undefined, number>();

  readonly emit: Emit;
  readonly language = new Language((name) => partUrl(name, this.preview.options));
  readonly t = this.language.t;
  readonly workspace = new Workspace();
  readonly history = new History();
  readonly tabs = new Tabs();
  readonly preview: Preview;
  /** Counts the projects opened, so that views can start afresh with each. */
  readonly projectsOpened = signal(0);
  readonly selection = signal<Span>({ start: 0, end: 0 });
  readonly isComposing = signal(false);
  readonly target = signal<Target | undefined>(undefined);
  readonly notice = signal<Notice | undefined>(undefined);
  /** What the text editor has found by itself: type errors, and values against their schema. */
  readonly editorDiagnostics = signal<readonly Problem[]>([]);
  readonly vizNames = signal<readonly string[]>([]);
  readonly vizTitles = signal<Readonly<Record<string, string>>>({});
  readonly tileOffers = signal<readonly TileOffer[]>([]);
  readonly openViz = signal<((name: string) => unknown) | undefined>(undefined);

  readonly activeFile = computed((): TextFile | undefined => {
    const path = this.tabs.active.value;
    const text = path === undefined ? undefined : this.workspace.texts.value.get(path);
    if (path === undefined || text === undefined) return undefined;
    const isPending = this.workspace.readings.value.get(path)?.basis === 'pending';
    return { path, text, readOnly: isPending || this.workspace.isLocked(path) };
  });

  readonly problems = computed((): Problem[] => {
    const found = this.preview.problems.value;
    // Both see a syntax error, in different words.
    const isNew = ({ file, line }: Diagnostic) =>
      !found.some((other) => other.file === file && other.line === line);
    const all = [...found, ...this.editorDiagnostics.value.filter(isNew)];
    // The panel has room for few, and warnings must not push an error out of sight.
    return all.toSorted(
      (a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'),
    );
  });

  constructor(emit: Emit) {
    this.emit = emit;
    this.preview = new Preview({
      emit,
      files: () => this.workspace.files.peek(),
      advise: (advice) => (this.notice.value = { message: advice, stays: true }),
      writeFile: (path, content) => this.attempt(() => this.#writeFromViz(path, content)),
    });
    effect(() => {
      const visible = new Set(this.workspace.visiblePaths.value);
      const hadTabs = this.tabs.paths.peek().length > 0;
      this.tabs.keep((path) => visible.has(path));
      if (hadTabs && !this.tabs.active.peek()) this.#openFirstFile();
    });
  }

  open(files: Files): void {
    batch(() => {
      this.workspace.open(files);
      this.projectsOpened.value++;
      this.history.clear();
      this.notice.value = this.target.value = undefined;
      this.tabs.keep(() => false);
      this.#openFirstFile();
      this.preview.settled.value = false;
      this.preview.broughtVizzes.clear();
      this.preview.renew();
    });
  }

  /** A change from outside. It is not the user's work, so it is no undo step. */
  update(given: FileChanges): void {
    const { changes } = this.workspace.apply(given);
    if (isEmpty(changes)) return;
    this.#withdrawOffer();
    this.preview.update(changes);
  }

  /**
   * A change by the user or a tool. Those of one `group` in a row are one undo step. Each file keeps
   * its encoding and its line ends. For text that does not fit, the user is asked and a tool is not.
   */
  edit(given: FileChanges, cause: 'user' | 'tool' = 'user', group?: object): void {
    this.assertUnlocked(Object.keys(given));
    const { changes, misfit } = this.workspace.inOwnForm(given);
    if (misfit && cause === 'user') {
      const offer = {
        title: phrase('encoding.save'),
        run: () => this.attempt(() => this.replace(changes)),
      };
      const error = refusal('unwritable-text', misfit, phrase('encoding.saveToWrite'));
      throw Object.assign(error, { offer });
    }
    this.replace(changes, cause, { group });
    if (misfit)
      this.notice.value = { message: sentences(misfit, phrase('encoding.nowUtf8')), canUndo: true };
  }

  /** As `edit`, but for whole files that bring their own form. */
  replace(
    given: FileChanges,
    cause: 'user' | 'tool' = 'user',
    kind?: Pick<Step, 'group' | 'move'>,
  ): void {
    this.assertUnlocked(Object.keys(given));
    const step = { ...kind, ...this.#apply(given, kind?.move) };
    if (isEmpty(step.after)) return;
    this.history.record(step);
    this.#announce(step.after, cause, step.move);
  }

  type(path: string, text: string): void {
    const before = this.workspace.texts.peek().get(path) ?? '';
    const edit = difference(before, text);
    const startsLine = edit.start === edit.end && edit.text.includes('\n');
    if (startsLine) this.endTyping();
    this.#keepTyping();
    this.edit({ [path]: text }, 'user', this.#typing.group);
  }

  /** What an input method composes stays in one undo step, however long the choice of a word takes. */
  setComposing(isComposing: boolean): void {
    this.#keepTyping();
    this.isComposing.value = isComposing;
  }

  /** Gives a file another form of the same text, in which the cursor has moved to `caret`. */
  rewrite(path: string, text: string, caret: number): void {
    const before = this.workspace.texts.peek().get(path);
    if (text === before) return;
    this.#carets = new Map([
      [before, this.selection.peek().start],
      [text, caret],
    ]);
    this.edit({ [path]: text });
    this.reveal(path, { start: caret, end: caret }, false);
  }

  endTyping(): void {
    this.#typing.group = {};
  }

  undo(): void {
    this.attempt(() => this.history.undo((step) => this.#revert(step)));
  }

  redo(): void {
    this.attempt(() => this.history.redo((step) => this.#revert(step)));
  }

  /** Opens a file, if the user may see it, and selects part of it. */
  reveal(path: string, span?: Span, focus = true): void {
    this.#aim({ path, span, focus });
  }

  revealPlace(place: Pick<Diagnostic, 'file' | 'line' | 'column'>): void {
    if (place.file === undefined) return;
    const text = this.workspace.texts.peek().get(place.file);
    this.reveal(place.file, text === undefined ? undefined : spanOf(text, place));
  }

  canReveal(path: string | undefined): boolean {
    return path !== undefined && this.workspace.visiblePaths.value.includes(path);
  }

  assertUnlocked(paths: readonly string[]): void {
    const locked = paths.find((path) => this.workspace.isLocked(path));
    if (locked) throw refusal('read-only', phrase('files.readOnly', { path: locked }));
  }

  /** Does what the user asked for, or tells them why not. */
  attempt(action: () => unknown): boolean {
    const report = (error: unknown) => {
      const { offer } = (error ?? {}) as Pick<Notice, 'offer'>;
      this.notice.value = { message: explain(error, this.t), isError: true, offer };
    };
    try {
      Promise.resolve(action()).catch(report);
      return true;
    } catch (error) {
      report(error);
      return false;
    }
  }

  #aim(target: Target): void {
    if (!this.canReveal(target.path)) return;
    batch(() => {
      this.tabs.open(target.path);
      this.target.value = target;
    });
  }

  #keepTyping(): void {
    const hasPaused = performance.now() - this.#typing.at > TYPING_PAUSE_MS;
    if (hasPaused && !this.isComposing.peek()) this.endTyping();
    this.#typing.at = performance.now();
  }

  /** It is no undo step: a viz that writes on each run would otherwise bury the user's steps. */
  #writeFromViz(path: string, content: Files[string]): void {
    if (!this.emit('write', { path, content })) return;
    const { changes } = this.workspace.apply({ [path]: content });
    if (!isEmpty(changes)) this.#announce(changes, 'viz');
  }

  /** Changes the files. The tabs of those that `move` go with them. */
  #apply(given: FileChanges, move?: Move): Step {
    return batch(() => {
      const { changes, inverse } = this.workspace.apply(given);
      if (move && !isEmpty(changes)) this.tabs.rename((path) => movedPath(path, move));
      return { before: inverse, after: changes, move };
    });
  }

  /** Takes back a step of the history, and shows the place that this changed. */
  #revert(step: Step): Step {
    const before = this.workspace.texts.peek();
    // A file may have been locked since the step was made.
    const allowed = { ...step, before: this.#unlocked(step.before) };
    const move = step.move && { from: step.move.to, to: step.move.from };
    const made = this.#apply(reverting(allowed, this.workspace.files.peek()), move);
    const changes = made.after;
    const active = this.tabs.active.peek();
    this.endTyping();
    const written = Object.keys(changes).filter((path) => changes[path] !== null);
    const path = written.find((other) => other === active) ?? written[0];
    if (path) {
      const [old, now] = [before.get(path), this.workspace.texts.peek().get(path)];
      const edit = old === undefined || now === undefined ? undefined : difference(old, now);
      const isRewrite = this.#carets.has(old) && this.#carets.has(now);
      const caret = isRewrite ? this.#carets.get(now) : edit && edit.start + edit.text.length;
      const span = caret === undefined ? undefined : { start: caret, end: caret };
      this.#aim({ path, span, focus: false, isRevisit: true });
    }
    if (!isEmpty(changes)) this.#announce(changes, 'user', move);
    return made;
  }

  #unlocked(changes: FileChanges): FileChanges {
    const entries = Object.entries(changes).filter(([path]) => !this.workspace.isLocked(path));
    return Object.fromEntries(entries);
  }

  /** What a notice offers, such as Undo, is for the files as they were when it was shown. */
  #withdrawOffer(): void {
    const notice = this.notice.peek();
    if (notice?.canUndo || notice?.offer) this.notice.value = undefined;
  }

  #announce(changes: FileChanges, cause: ChangeDetail['cause'], move?: Move): void {
    if (cause !== 'viz') this.#withdrawOffer();
    const files = this.workspace.files.peek();
    this.emit('change', { files, changes, cause, ...(move && { move }) });
    // If a listener has changed the files in turn, `changes` is out of date.
    const now = this.workspace.files.peek();
    this.preview.update(now === files ? changes : latest(changes, now));
  }

  #openFirstFile(): void {
    const paths = this.workspace.visiblePaths.peek();
    const entries = isBoard((path) => paths.includes(path))
      ? [BOARD]
      : paths.filter((path) => isEntry(path) && path !== BOARD);
    const bestFirst = [
      ...entries.filter((entry) => entry !== 'index.html'),
      ...entries,
      ...entriesOf(this.workspace.files.peek()).map(({ path }) => path),
      ...paths.filter((path) => IN_SOURCE_FOLDER.test(path)),
      ...paths,
    ];
    const first = bestFirst.find((path) => paths.includes(path));
    if (first) this.tabs.open(first);
  }
}

function latest(changes: FileChanges, files: Files): FileChanges {
  return Object.fromEntries(Object.keys(changes).map((path) => [path, own(files, path) ?? null]));
}
