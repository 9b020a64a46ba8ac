// Marks the numbers and colours in view, and hands a press on one to the workbench.
import type { TextEditorHost } from '../api.ts';
import { hexOf, literalsIn } from '../text/literals.ts';
import { monaco } from './library/index.ts';

type Editor = monaco.editor.IStandaloneCodeEditor;

const NUMBER = { inlineClassName: 'draggable-number' };
const PROSE = ['markdown', 'plaintext'];

export function addTweaks(editor: Editor, host: TextEditorHost): void {
  const container = editor.getContainerDomNode();
  const [numbers, swatches] = [decorator(editor), decorator(editor)];
  // A decoration can only name a class, so each colour in view gets one.
  const swatchStyles = container.appendChild(document.createElement('style'));

  const decorate = () => {
    const found = visibleLiterals(editor);
    const colors = found.filter(({ kind }) => kind === 'color');
    const rules = [...new Set(colors.map(({ text }) => hexOf(text)))]
      .map((hex) => `.swatch-${hex.slice(1)} { --swatch: ${hex} }`)
      .join('\n');
    if (swatchStyles.textContent !== rules) swatchStyles.textContent = rules;
    swatches(colors.map(({ range, text }) => ({ range, options: swatch(hexOf(text)) })));
    numbers(
      found
        .filter(({ kind }) => kind === 'number')
        .map(({ range }) => ({ range, options: NUMBER })),
    );
  };
  // Not at once: a swatch changes the layout, and these events come in the middle of one.
  let scheduled = false;
  const schedule = () => {
    if (scheduled) return;
    scheduled = true;
    queueMicrotask(() => {
      scheduled = false;
      decorate();
    });
  };
  editor.onDidChangeModel(schedule);
  editor.onDidChangeModelContent(schedule);
  editor.onDidScrollChange(schedule);
  editor.onDidLayoutChange(schedule);
  editor.onDidChangeConfiguration(schedule);
  takePresses(editor, host);
}

/** Sets decorations, unless Monaco has moved the old ones to the same places: that would redraw them. */
function decorator(editor: Editor) {
  const collection = editor.createDecorationsCollection();
  let looks = '';
  return (wanted: monaco.editor.IModelDeltaDecoration[]) => {
    const ranges = collection.getRanges();
    const wantedLooks = JSON.stringify(wanted.map(({ options }) => options));
    const inPlace = wanted.every(({ range }, index) => ranges[index]?.equalsRange(range));
    if (!inPlace || wantedLooks !== looks) collection.set(wanted);
    looks = wantedLooks;
  };
}

function swatch(hex: string): monaco.editor.IModelDecorationOptions {
  return {
    before: {
      content: '\u00a0\u00a0',
      inlineClassName: `swatch swatch-${hex.slice(1)}`,
      cursorStops: monaco.editor.InjectedTextCursorStops.None,
    },
  };
}

function visibleLiterals(editor: Editor) {
  const model = editor.getModel();
  const isReadOnly = editor.getOption(monaco.editor.EditorOption.readOnly);
  if (!model || isReadOnly || PROSE.includes(model.getLanguageId())) return [];
  const lines = editor
    .getVisibleRanges()
    .flatMap(({ startLineNumber: first, endLineNumber: last }) =>
      Array.from({ length: last - first + 1 }, (_, index) => first + index),
    );
  return lines.flatMap((line) =>
    literalsIn(model.getLineContent(line), model.uri.path).map(({ kind, text, start, end }) => ({
      kind,
      text,
      range: new monaco.Range(line, start + 1, line, end + 1),
    })),
  );
}

/** Listens in the capture phase, as Monaco would start a selection with the same press. */
function takePresses(editor: Editor, host: TextEditorHost): void {
  const container = editor.getContainerDomNode();
  let pressed: monaco.Position | undefined;

  const onPointerDown = (event: PointerEvent) => {
    const target = event.target as Element;
    const isPlain = event.button === 0 && !event.shiftKey && !event.ctrlKey && !event.metaKey;
    const isOurs = isPlain && target.matches('.draggable-number, .swatch');
    pressed = (isOurs && editor.getTargetAtClientPoint(event.x, event.y)?.position) || undefined;
    if (!pressed) return;
    event.stopPropagation();
    const offset = editor.getModel()!.getOffsetAt(pressed);
    const box = target.getBoundingClientRect();
    editor.setPosition(pressed);
    editor.focus();
    if (target.matches('.swatch')) host.pickColor(offset, box);
    else host.dragNumber(offset, event);
  };
  const onMouseDown = (event: MouseEvent) => {
    if (!pressed) return;
    event.preventDefault();
    event.stopPropagation();
    const { lineNumber } = pressed;
    const word = event.detail > 1 && editor.getModel()!.getWordAtPosition(pressed);
    if (word)
      editor.setSelection(
        new monaco.Range(lineNumber, word.startColumn, lineNumber, word.endColumn),
      );
  };
  container.addEventListener('pointerdown', onPointerDown, true);
  container.addEventListener('mousedown', onMouseDown, true);
}
