/* oxlint-disable no-unsafe-declaration-merging -- the interface only types the events */
import { render } from 'preact';
import type { FileChanges, Files, Viz, VizOptions } from 'vizframe';
import type {
  CreateTextEditor,
  EditorEvents,
  FindFormatSettings,
  Messages,
  PreparedEdit,
  TileOffer,
} from './api.ts';
import { runShortcutFromPage } from './ui/commands.ts';
import { Layout } from './ui/layout.tsx';
import { View, ViewContext } from './ui/view.ts';
import { watchLang } from './workbench/language.ts';
import { prepareEdit } from './workbench/prepare-edit.ts';
import { Workbench } from './workbench/workbench.ts';
import css from './ui/styles/index.css';

// A server that renders a page imports this module too.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

let styles: CSSStyleSheet | undefined;

/** `<viz-editor>`: a viz beside its code. */
export class VizEditor extends Base {
  static observedAttributes = [
    'hidden-files',
    'readonly-files',
    'helpers',
    'paused',
    'text-editor',
  ];

  #workbench = new Workbench((name, detail) =>
    this.dispatchEvent(
      new CustomEvent(name, { detail, cancelable: name === 'import' || name === 'write' }),
    ),
  );
  #view = new View(this.#workbench, this.attachShadow({ mode: 'open' }));

  #stopWatchingLang?: () => void;

  constructor() {
    super();
    if (!styles) (styles = new CSSStyleSheet()).replaceSync(css);
    this.shadowRoot!.adoptedStyleSheets = [styles];
  }

  /** The project. Setting it opens another, with a new preview and no history. */
  get files(): Files {
    return this.#workbench.workspace.files.peek();
  }
  set files(files: Files) {
    // A framework hands back what `change` gave it.
    if (files !== this.files) this.#workbench.open(files);
  }

  /** The options of the preview, where `loopGuard` is on by default. Setting them makes a new one. */
  get options(): VizOptions {
    return this.#workbench.preview.options;
  }
  set options(options: VizOptions) {
    if (options === this.options) return;
    this.#workbench.preview.options = options ?? {};
    // The texts are at `baseUrl`.
    if (this.#stopWatchingLang) void this.#workbench.language.follow();
    this.#workbench.preview.renew();
  }

  /** Whether each edit runs at once. */
  get autoRun(): boolean {
    return this.#workbench.preview.autoRun.peek();
  }
  set autoRun(on: boolean) {
    this.#workbench.preview.setAutoRun(Boolean(on));
  }

  /** While it is true, no code runs. It turns false when the user presses Run. */
  get paused(): boolean {
    return this.#workbench.preview.paused.peek();
  }
  set paused(paused: boolean) {
    this.#workbench.preview.setPaused(Boolean(paused));
  }

  /** Whether the viz can import `vizframe/helpers`. */
  get helpers(): boolean {
    return this.#workbench.preview.helpers;
  }
  set helpers(on: boolean) {
    if (Boolean(on) === this.helpers) return;
    this.#workbench.preview.helpers = Boolean(on);
    this.#workbench.preview.renew();
  }

  /** The names, each as `@user/slug`, that are offered as completions and by the designer. */
  get vizNames(): readonly string[] {
    return this.#workbench.vizNames.peek();
  }
  set vizNames(names: readonly string[]) {
    this.#workbench.vizNames.value = [...names];
  }

  /** What the designer calls those vizzes, by name. One that has no title goes by its name. */
  get vizTitles(): Readonly<Record<string, string>> {
    return this.#workbench.vizTitles.peek();
  }
  set vizTitles(titles: Readonly<Record<string, string>>) {
    this.#workbench.vizTitles.value = { ...titles };
  }

  /** The new tiles that the designer offers for the board, before the vizzes that there are. */
  get tileOffers(): readonly TileOffer[] {
    return this.#workbench.tileOffers.peek();
  }
  set tileOffers(offers: readonly TileOffer[]) {
    this.#workbench.tileOffers.value = [...offers];
  }

  /** Opens the code of a tile's viz. Without it, the designer has no button for that. */
  get openViz(): ((name: string) => unknown) | undefined {
    return this.#workbench.openViz.peek();
  }
  set openViz(open: ((name: string) => unknown) | undefined) {
    this.#workbench.openViz.value = open;
  }

  /** The files and folders that the user can read but not change. */
  get readOnlyFiles(): readonly string[] {
    return this.#workbench.workspace.readOnly.peek();
  }
  set readOnlyFiles(paths: readonly string[]) {
    this.#workbench.workspace.readOnly.value = [...paths];
  }

  /** The files and folders that run, but that the user neither sees nor changes. */
  get hiddenFiles(): readonly string[] {
    return this.#workbench.workspace.hidden.peek();
  }
  set hiddenFiles(paths: readonly string[]) {
    this.#workbench.workspace.hidden.value = [...paths];
  }

  /** The text editor. By default it is `plain` on a touch device, and else `monaco`. */
  get textEditor(): CreateTextEditor | 'monaco' | 'plain' | undefined {
    return this.#view.editorChoice.peek();
  }
  set textEditor(choice: CreateTextEditor | 'monaco' | 'plain' | undefined) {
    this.#view.editorChoice.value = choice;
  }

  /** Finds the settings for Prettier that are not among the viz's own files. */
  get findFormatSettings(): FindFormatSettings | undefined {
    return this.#view.formatter.findSettings;
  }
  set findFormatSettings(find: FindFormatSettings | undefined) {
    this.#view.formatter.findSettings = find;
  }

  /** Texts by key, to replace single ones or to give a language that is not shipped. */
  get messages(): Messages {
    return this.#workbench.language.messages;
  }
  set messages(messages: Messages | undefined) {
    this.#workbench.language.messages = messages ?? {};
  }

  /** The preview's viz. It is another after `files`, `options`, `helpers` or `paused` is set. */
  get viz(): Viz {
    return this.#workbench.preview.viz;
  }

  /** Takes in a change from outside, such as a save on disk. It fires no `change`, and is no undo step. */
  update(changes: FileChanges): void {
    this.#workbench.update(changes);
  }

  /** Finds what an edit would do, and touches nothing until its `commit` is called. */
  prepareEdit(changes: FileChanges): Promise<PreparedEdit> {
    return prepareEdit(this.#workbench, changes);
  }

  /** Opens a file in a tab, with the cursor on a line if one is given. */
  openFile(path: string, line?: number): void {
    if (line === undefined) this.#workbench.reveal(path, undefined, false);
    else this.#workbench.revealPlace({ file: path, line });
  }

  /** Runs the command of a key that was pressed outside the editor, if it has one. */
  runShortcut(event: KeyboardEvent): void {
    runShortcutFromPage(this.#view.commands, event);
  }

  connectedCallback(): void {
    this.#adoptEarlyProperties();
    this.#stopWatchingLang = watchLang(this, (lang) => this.#workbench.language.follow(lang));
    render(
      <ViewContext.Provider value={this.#view}>
        <Layout />
      </ViewContext.Provider>,
      this.shadowRoot!,
    );
    this.#workbench.preview.renew();
  }

  disconnectedCallback(): void {
    this.#stopWatchingLang?.();
    this.#workbench.preview.dispose();
    render(null, this.shadowRoot!);
  }

  attributeChangedCallback(name: string, _old: string | null, value: string | null): void {
    const paths = value?.match(/\S+/g) ?? [];
    if (name === 'hidden-files') this.hiddenFiles = paths;
    else if (name === 'readonly-files') this.readOnlyFiles = paths;
    else if (name === 'helpers' || name === 'paused') this[name] = value !== null;
    else this.textEditor = value === 'plain' || value === 'monaco' ? value : undefined;
  }

  /** A property that was set before the element was defined hides the accessor of its name. */
  #adoptEarlyProperties(): void {
    for (const [name, value] of Object.entries(this)) {
      if (!Object.getOwnPropertyDescriptor(VizEditor.prototype, name)?.set) continue;
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }
}

export interface VizEditor {
  addEventListener<Name extends keyof EditorEvents>(
    name: Name,
    listener: (event: CustomEvent<EditorEvents[Name]>) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<HTMLElement['addEventListener']>): void;
}
