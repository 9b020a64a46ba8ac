// Joins a text editor, whichever one it is, to the workbench.
import { effect, untracked } from '@preact/signals';
import type { CreateTextEditor, TextEditor, TextEditorHost } from '../api.ts';
import { TableColumns } from '../files/table-columns.ts';
import type * as monacoPart from '../monaco/index.ts';
import { completionsAt, type CompletionSources } from '../text/completions.ts';
import { PlainEditor } from '../text/plain-editor.ts';
import { sentences, phrase, causeOf } from '../texts/index.ts';
import { tweakAt, dragNumber } from '../tweaks/tweak.ts';
import { partUrl } from '../workbench/parts.ts';
import { runShortcut } from './commands.ts';
import type { View } from './view.ts';

/** How long Monaco's download waits for the picture, which may be waiting on a slow CDN. */
const PICTURE_FIRST_MS = 2000;
/** How long a loaded editor waits for the end of a composition, which a browser may never report. */
const COMPOSING_MS = 30_000;

/** Monaco reads most of its own texts as it loads, so a page's first editor chooses for all. */
let monacoTexts: unknown;

/**
 * Puts the chosen text editor in `parent`. While that loads, the plain one stands in and takes the
 * keys. Returns the function that removes it.
 */
export function mountTextEditor(view: View, parent: HTMLElement): () => void {
  const { workbench, t } = view;
  const choice = view.wantedEditor.peek();
  const addContainer = () => parent.appendChild(document.createElement('div'));
  let removed = false;
  let removeShown: (() => void) | undefined;

  /** Shows an editor in place of the last, with its selection and its focus. */
  function show(editor: TextEditor, container: HTMLElement): void {
    const hadFocus = parent.matches(':focus-within');
    removeShown?.();
    const selection = removeShown && workbench.selection.peek();
    const disconnect = connect(editor, view);
    removeShown = () => {
      disconnect();
      editor.dispose();
      container.remove();
    };
    if (selection?.end) editor.select(selection);
    if (hadFocus) editor.focus();
    view.textEditor.value = editor;
  }

  function showPlain(label: 'code.label' | 'code.labelWhileLoading'): HTMLElement {
    const container = addContainer();
    const host = createHost(view, container);
    show(new PlainEditor(container, host, (path) => t(label, { path })), container);
    return container;
  }

  async function load(wanted: CreateTextEditor | 'monaco'): Promise<void> {
    const container = addContainer();
    showPlain('code.labelWhileLoading').classList.add('stand-in');
    try {
      const create = wanted === 'monaco' ? await loadMonaco(view) : wanted;
      if (removed) return;
      const editor = await create(container, createHost(view, container));
      // An input method would lose the word that it is composing.
      await until(() => !workbench.isComposing.value, COMPOSING_MS);
      if (removed) editor.dispose();
      else show(editor, container);
    } catch (error) {
      if (removed) return;
      const message = sentences(phrase('code.plainInstead'), causeOf(error));
      workbench.notice.value = { message, isError: true };
      container.remove();
      showPlain('code.label');
    }
  }

  if (choice === 'plain') showPlain('code.label');
  else void load(choice);
  return () => {
    removed = true;
    removeShown?.();
    view.textEditor.value = undefined;
    workbench.editorDiagnostics.value = [];
    parent.replaceChildren();
  };
}

async function loadMonaco({ workbench, t }: View): Promise<CreateTextEditor> {
  const { preview, language } = workbench;
  await until(
    () => language.isSettled.value && (preview.settled.value || preview.paused.value),
    PICTURE_FIRST_MS,
  );
  const load = (name: string) => import(/* @vite-ignore */ partUrl(name, preview.options).href);
  const code = t.language.peek();
  await (monacoTexts ??= code !== 'en' && load(`monaco.${code}.js`).catch(() => {}));
  const module: typeof monacoPart = await load('code.js');
  return (container, host) =>
    module.createMonacoEditor(container, host, t, (listener) =>
      effect(() => {
        const files = workbench.workspace.contents.value;
        const vizzes = preview.importedVizzes.value;
        const findViz = async (name: string) =>
          vizzes.has(name) ? vizzes.get(name) : preview.findViz(name);
        listener({ files, findViz, packages: preview.options.packages });
      }),
    );
}

/** Keeps the editor up to date. Effects run at once, so it never shows an older text than the files. */
function connect(editor: TextEditor, { workbench, showsText, t }: View): () => void {
  const stops = [
    effect(() => {
      const texts = workbench.workspace.texts.value;
      const file = showsText.value && workbench.activeFile.value;
      // Its name and its schemas are in the user's language.
      void [t.locale.value, t.own.value];
      untracked(() => {
        editor.setFiles?.(texts);
        if (file) editor.show(file);
      });
    }),
    workbench.preview.problems.subscribe((diagnostics) => editor.setMarkers(diagnostics)),
    workbench.tabs.active.subscribe(() => workbench.endTyping()),
  ];
  return () => stops.forEach((stop) => stop());
}

function createHost(view: View, container: HTMLElement): TextEditorHost {
  const { workbench } = view;
  const { workspace, activeFile } = workbench;
  const columns: CompletionSources['columns'] = new Map();
  const tables = new TableColumns(workspace);
  // So that they are known by the time that someone types.
  container.addEventListener('focusin', () => tables.current());
  container.addEventListener('compositionstart', () => workbench.setComposing(true));
  container.addEventListener('compositionend', () => workbench.setComposing(false));
  return {
    change(path, text) {
      if (workbench.attempt(() => workbench.type(path, text))) return;
      // The change was refused, so the editor must take it back.
      const [editor, file] = [view.textEditor.peek(), activeFile.peek()];
      editor?.setFiles?.(workspace.texts.peek());
      if (file) editor?.show(file);
    },
    select(span) {
      workbench.selection.value = span;
    },
    completions(offset) {
      const file = activeFile.peek();
      const [paths, texts] = [workspace.visiblePaths.peek(), workspace.texts.peek()];
      return file
        ? completionsAt(file, offset, {
            paths,
            texts,
            columns,
            binaryColumns: tables.current(),
            vizNames: workbench.vizNames.peek(),
          })
        : [];
    },
    shortcut: (event) => runShortcut(view.commands, event),
    dragNumber(offset, event) {
      const tweak = tweakAt(workbench, offset, 'number');
      if (tweak) dragNumber(tweak, container, event);
    },
    pickColor(offset, anchor) {
      const tweak = tweakAt(workbench, offset, 'color');
      if (tweak) view.colorPick.value = { tweak, anchor };
    },
    open: (path, span) => workbench.reveal(path, span),
    report(diagnostics) {
      workbench.editorDiagnostics.value = diagnostics;
    },
  };
}

/** Resolves once a condition on signals holds, or else when the time is up. */
async function until(condition: () => boolean, milliseconds: number): Promise<void> {
  let stop: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    setTimeout(resolve, milliseconds);
    stop = effect(() => {
      if (condition()) resolve();
    });
  });
  stop?.();
}
