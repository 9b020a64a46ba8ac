import type { Diagnostic } from 'vizframe';
import type { Command, Completion, Span, TextEditor, TextEditorHost, TextFile } from '../api.ts';
import { spanOf } from '../text/spans.ts';
import type { T } from '../texts/index.ts';
import { matchesKeys } from '../ui/keys.ts';
import type { Problem } from '../workbench/workbench.ts';
import { MARKUP_LANGUAGES, scriptsAround } from './inner-scripts.ts';
import { JsonMessages } from './json-messages.ts';
import { LibraryTypes, type WatchSurroundings } from './libraries.ts';
import { monaco } from './library/index.ts';
import { Models, rangeOf, spanOfRange } from './models.ts';
import { renameProvider } from './rename.ts';
import { specSchemas } from './spec-schemas.ts';
import { addTweaks } from './tweaks.ts';

type Model = monaco.editor.ITextModel;

const { MarkerSeverity } = monaco;
const { CompletionItemKind } = monaco.languages;

/** The owner of the markers that come from the runtime. */
const RUNTIME = 'vizframe';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  autoDetectHighContrast: false,
  automaticLayout: true,
  contextmenu: false,
  fixedOverflowWidgets: true,
  fontSize: 13,
  lineHeight: 20,
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 10,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  overviewRulerLanes: 0,
  padding: { top: 10, bottom: 10 },
  quickSuggestions: { other: true, strings: true, comments: false },
  renderLineHighlightOnlyWhenFocus: true,
  scrollBeyondLastLine: false,
  scrollbar: {
    alwaysConsumeMouseWheel: false,
    useShadows: false,
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
  },
  tabSize: 2,
  'bracketPairColorization.enabled': false,
  wordBasedSuggestions: 'off',
  wordWrapBreakAfterCharacters: ' \t,;',
  wordWrapBreakBeforeCharacters: '.',
  wrappingIndent: 'deepIndent',
} as monaco.editor.IStandaloneEditorConstructionOptions;

/** Monaco's commands for the palette: title, id and keys. */
const SHORTCUTS = [
  ['command.find', 'actions.find', 'Mod+F'],
  ['command.replace', 'editor.action.startFindReplaceAction'],
  ['command.comment', 'editor.action.commentLine', 'Mod+/'],
  ['command.selectNextMatch', 'editor.action.addSelectionToNextFindMatch', 'Mod+D'],
  ['command.moveLinesUp', 'editor.action.moveLinesUpAction', 'Option+↑'],
  ['command.moveLinesDown', 'editor.action.moveLinesDownAction', 'Option+↓'],
  ['command.suggest', 'editor.action.triggerSuggest', 'Ctrl+Space'],
  ['command.goToDefinition', 'editor.action.revealDefinition', 'Mod+click'],
  ['command.renameVariable', 'editor.action.rename', 'F2'],
] as const;

const KINDS: Record<Completion['kind'], monaco.languages.CompletionItemKind> = {
  column: CompletionItemKind.Field,
  file: CompletionItemKind.File,
  package: CompletionItemKind.Module,
  viz: CompletionItemKind.Reference,
};

export class MonacoEditor implements TextEditor {
  #host: TextEditorHost;
  #t: T;
  #jsonMessages: JsonMessages;
  #editor: monaco.editor.IStandaloneCodeEditor;
  #models: Models;
  #diagnostics: readonly Diagnostic[] = [];
  #views = new WeakMap<Model, monaco.editor.ICodeEditorViewState | null>();
  #registrations: monaco.IDisposable[];
  #lastKey = '';

  constructor(container: HTMLElement, host: TextEditorHost, t: T, watch: WatchSurroundings) {
    this.#host = host;
    this.#t = t;
    this.#jsonMessages = new JsonMessages(t);
    this.#models = new Models((path, text) => host.change(path, text), t);
    const fontFamily = getComputedStyle(container).getPropertyValue('--mono');
    this.#editor = monaco.editor.create(container, { ...OPTIONS, fontFamily });
    this.#editor.onKeyDown(({ browserEvent }) => this.#pressed(browserEvent));
    this.#editor.onDidChangeCursorSelection(() => this.#reportSelection());
    // Where Monaco types through an EditContext, no element hears of a composition.
    this.#editor.onDidCompositionStart(() =>
      container.dispatchEvent(new Event('compositionstart')),
    );
    this.#editor.onDidCompositionEnd(() => container.dispatchEvent(new Event('compositionend')));
    addTweaks(this.#editor, host);
    // Monaco also listens on the document. There, a move inside a shadow tree looks like one
    // outside the editor, and would close each hover before it shows.
    container.addEventListener('mousemove', (event) => event.stopPropagation());
    this.#registrations = [
      new LibraryTypes(this.#models, t, watch),
      {
        dispose: watch(({ files, packages }) =>
          this.#models.setPublishedSchemas(specSchemas(files, packages)),
        ),
      },
      monaco.languages.registerRenameProvider(
        { language: 'typescript', pattern: `${this.#models.uriOf('').path}**` },
        renameProvider(t),
      ),
      monaco.editor.onDidChangeMarkers((uris) => this.#reportProblems(uris)),
      monaco.editor.registerEditorOpener({
        openCodeEditor: (_source, uri, place) => this.#open(uri, place),
      }),
      monaco.languages.registerCompletionItemProvider(
        ['typescript', ...MARKUP_LANGUAGES, 'css', 'scss'],
        {
          triggerCharacters: ['.', '/', '@', '"', "'"],
          provideCompletionItems: (model, position) => this.#complete(model, position),
        },
      ),
    ];
  }

  get shortcuts(): Command[] {
    return SHORTCUTS.map(([title, id, keys]) => ({
      title: this.#t(title),
      keys,
      run: () => {
        this.focus();
        this.#editor.trigger('palette', id, {});
      },
    }));
  }

  setFiles(texts: ReadonlyMap<string, string>): void {
    this.#models.setAll(texts);
  }

  show({ path, text, readOnly }: TextFile): void {
    const [editor, model] = [this.#editor, this.#models.set(path, text)];
    const shown = editor.getModel();
    const ariaLabel = this.#t('code.label', { path });
    const options = editor.getRawOptions();
    if (options.readOnly !== readOnly || options.ariaLabel !== ariaLabel)
      editor.updateOptions({ readOnly, ariaLabel });
    if (model === shown) return;
    if (shown) this.#views.set(shown, editor.saveViewState());
    const hadFocus = editor.hasTextFocus();
    editor.updateOptions({
      wordWrap: /^[ct]sv$/.test(model.getLanguageId()) ? 'off' : 'on',
    });
    editor.setModel(model);
    editor.restoreViewState(this.#views.get(model) ?? null);
    if (hadFocus) editor.focus();
    this.#mark(path, model);
    this.#reportSelection();
  }

  select(span: Span): void {
    const model = this.#editor.getModel();
    if (!model) return;
    const range = rangeOf(model, span);
    this.#editor.setSelection(range);
    this.#editor.revealRangeInCenterIfOutsideViewport(range, monaco.editor.ScrollType.Immediate);
  }

  setMarkers(diagnostics: readonly Diagnostic[]): void {
    this.#diagnostics = diagnostics;
    const model = this.#editor.getModel();
    if (model) this.#mark(this.#models.pathOf(model.uri)!, model);
  }

  focus(): void {
    this.#editor.focus();
  }

  dispose(): void {
    for (const registration of this.#registrations) registration.dispose();
    this.#editor.dispose();
    this.#models.dispose();
  }

  /** Tab indents. So that it is no trap, it moves the focus on if it comes right after Escape. */
  #pressed(event: KeyboardEvent): void {
    if (event.key === 'Tab' && this.#lastKey === 'Escape') event.stopPropagation();
    if (event.key !== 'Shift') this.#lastKey = event.key;
    if (this.#host.shortcut(event) || !matchesKeys(event, 'Mod+/')) return;
    // Monaco knows this one by its place on a US keyboard alone.
    event.preventDefault();
    event.stopPropagation();
    this.#editor.trigger('keyboard', 'editor.action.commentLine', {});
  }

  #mark(path: string, model: Model): void {
    const markers = this.#diagnostics
      .filter(({ file, line }) => file === path && line !== undefined)
      .map((diagnostic) => ({
        ...rangeOf(model, spanOf(model.getValue(), diagnostic)),
        message: diagnostic.message,
        severity: diagnostic.severity === 'warning' ? MarkerSeverity.Warning : MarkerSeverity.Error,
      }));
    monaco.editor.setModelMarkers(model, RUNTIME, markers);
  }

  #reportSelection(): void {
    const [model, selection] = [this.#editor.getModel(), this.#editor.getSelection()];
    if (model && selection) this.#host.select(spanOfRange(model, selection));
  }

  #reportProblems(changed: readonly monaco.Uri[]): void {
    const own = changed.filter((uri) => this.#models.pathOf(uri) !== undefined);
    if (own.length === 0) return;
    for (const uri of own) this.#jsonMessages.translateMarkers(uri);
    const diagnostics = monaco.editor.getModelMarkers({}).flatMap((marker): Problem[] => {
      const file = this.#models.pathOf(marker.resource);
      if (!file || marker.owner === RUNTIME || marker.severity < MarkerSeverity.Warning) return [];
      const message = this.#models.withPlainPaths(marker.message);
      const { owner: code, startLineNumber: line, startColumn: column } = marker;
      const severity = marker.severity === MarkerSeverity.Error ? 'error' : 'warning';
      const end = { endLine: marker.endLineNumber, endColumn: marker.endColumn };
      const lang = this.#jsonMessages.langOf(marker.message);
      return [{ code, severity, message, lang, file, line, column, ...end }];
    });
    this.#host.report(diagnostics);
  }

  #open(uri: monaco.Uri, place?: monaco.IRange | monaco.IPosition): boolean {
    const [path, model] = [this.#models.pathOf(uri), monaco.editor.getModel(uri)];
    if (!path || !model || !place) return false;
    const range = 'column' in place ? monaco.Range.fromPositions(place) : place;
    this.#host.open(path, spanOfRange(model, range));
    return true;
  }

  #complete(model: Model, position: monaco.Position): monaco.languages.CompletionList {
    const isShown = model === this.#editor.getModel();
    // An apostrophe in prose opens no string.
    const isProse = model.getLanguageId() === 'story' && !scriptsAround(model, position);
    const completions =
      isShown && !isProse ? this.#host.completions(model.getOffsetAt(position)) : [];
    const suggestions = completions.map(({ label, kind, detail, text, span }) => {
      const range = rangeOf(model, span);
      // A column replaces the dot before it too, and Monaco filters by all that is replaced.
      const dot = kind === 'column' ? /^(\??\.)?/.exec(model.getValueInRange(range))![0] : '';
      const sortText = `0${kind}${label}`;
      return {
        label: { label, description: detail },
        kind: KINDS[kind],
        insertText: text,
        filterText: dot + label,
        sortText,
        range,
      };
    });
    return { suggestions };
  }
}
