// The text editor for touch devices, and while another loads: a <textarea>, so that the system's
// keyboard, selection handles and dictation all work.
// A copy of the text lies behind it, to carry line numbers and markers.
import type { Diagnostic } from 'vizframe';
import { folded } from '../../ui/words.ts';
import type { Completion, Span, TextEditor, TextEditorHost, TextFile } from '../api.ts';
import { difference, lineAround, spanOf } from './spans.ts';

const MAX_SUGGESTIONS = 12;
/** A longer text gets no copy behind it: laying it out twice would make typing slow. */
const MAX_MIRRORED_LENGTH = 200_000;

export class PlainEditor implements TextEditor {
  #host: TextEditorHost;
  #labelOf: (path: string) => string;
  #file: TextFile = { path: '', text: '', readOnly: true };
  #diagnostics: readonly Diagnostic[] = [];
  #places = new Map<string, Span & { scrollTop: number }>();
  #listeners = new AbortController();
  #field = element('textarea');
  #mirror = element('div', 'plain-mirror');
  #suggestions = element('div', 'plain-suggestions');

  constructor(container: HTMLElement, host: TextEditorHost, labelOf: (path: string) => string) {
    this.#host = host;
    this.#labelOf = labelOf;
    const field = this.#field;
    const page = element('div', 'plain-page');
    page.append(this.#mirror, field);
    container.classList.add('plain');
    container.append(page, this.#suggestions);
    this.#mirror.ariaHidden = 'true';
    for (const name of ['autocapitalize', 'autocomplete', 'autocorrect'])
      field.setAttribute(name, 'off');
    field.spellcheck = false;

    field.oninput = () => this.#typed();
    field.onkeydown = (event) => this.#pressed(event);
    field.onbeforeinput = (event) => this.#indentNewLine(event);
    field.onscroll = () => (this.#mirror.scrollTop = field.scrollTop);
    field.onblur = field.onclick = () => this.#suggestions.replaceChildren();
    // A press on a suggestion leaves the focus, and so a phone's keyboard, with the text.
    this.#suggestions.onmousedown = (event) => event.preventDefault();
    // Browsers differ on whether this event is the field's or the document's.
    const options = { signal: this.#listeners.signal };
    for (const target of [field, document]) {
      target.addEventListener('selectionchange', () => host.select(this.#selection), options);
    }
  }

  show(file: TextFile): void {
    const field = this.#field;
    if (file.path !== this.#file.path) {
      this.#places.set(this.#file.path, { ...this.#selection, scrollTop: field.scrollTop });
      const { start = 0, end = 0, scrollTop = 0 } = this.#places.get(file.path) ?? {};
      field.value = file.text;
      field.setSelectionRange(start, end);
      field.scrollTop = scrollTop;
      this.#suggestions.replaceChildren();
    } else if (file.text !== field.value) {
      const { text, start, end } = difference(field.value, file.text);
      field.setRangeText(text, start, end, 'preserve');
      this.#suggestions.replaceChildren();
    }
    this.#file = file;
    field.readOnly = file.readOnly;
    field.ariaLabel = this.#labelOf(file.path);
    this.#drawMirror();
    this.#host.select(this.#selection);
  }

  select({ start, end }: Span): void {
    const field = this.#field;
    field.setSelectionRange(start, end);
    this.#host.select({ start, end });
    const line = this.#mirror.children[field.value.slice(0, start).split('\n').length - 1];
    if (!(line instanceof HTMLElement)) return;
    const top = line.offsetTop - field.scrollTop;
    if (top < 0 || top + line.offsetHeight > field.clientHeight) {
      field.scrollTop = line.offsetTop - field.clientHeight / 2;
    }
  }

  setMarkers(diagnostics: readonly Diagnostic[]): void {
    this.#diagnostics = diagnostics;
    this.#drawMirror();
  }

  focus(): void {
    this.#field.focus();
  }

  dispose(): void {
    // The editor that takes over cannot wait for `selectionchange`.
    this.#host.select(this.#selection);
    this.#listeners.abort();
  }

  get #selection(): Span {
    return { start: this.#field.selectionStart, end: this.#field.selectionEnd };
  }

  #typed(): void {
    this.#host.change(this.#file.path, this.#field.value);
    const typedPart = ({ start, end }: Span) => this.#field.value.slice(start, end);
    const fits = ({ label, text, span }: Completion) => {
      const typed = typedPart(span).replace(/^\??\./, '');
      return folded(label).includes(folded(typed)) && text !== typedPart(span);
    };
    const completions = this.#host.completions(this.#selection.end).filter(fits);
    this.#suggestions.replaceChildren(
      ...completions.slice(0, MAX_SUGGESTIONS).map((completion) => this.#buttonFor(completion)),
    );
  }

  #buttonFor({ label, text, span }: Completion): HTMLButtonElement {
    const button = element('button', 'pill', label);
    button.tabIndex = -1;
    button.onclick = () => {
      this.#field.setRangeText(text, span.start, span.end, 'end');
      this.#host.change(this.#file.path, this.#field.value);
      this.#suggestions.replaceChildren();
    };
    return button;
  }

  /** Tab takes the first suggestion if there is one, and else leaves the field as usual. */
  #pressed(event: KeyboardEvent): void {
    // `selectionchange` comes a task later, which can be after the next key.
    this.#host.select(this.#selection);
    if (this.#host.shortcut(event)) return;
    const first = this.#suggestions.querySelector('button');
    if (event.key === 'Tab' && !event.shiftKey && first) {
      event.preventDefault();
      first.click();
    } else if (/^(Arrow|Escape|Home|End|Page)/.test(event.key)) {
      this.#suggestions.replaceChildren();
    }
  }

  #indentNewLine(event: InputEvent): void {
    const { start } = this.#selection;
    const line = this.#field.value.slice(lineAround(this.#field.value, start).start, start);
    const indent = /^[ \t]*/.exec(line)![0];
    if (event.inputType !== 'insertLineBreak' || indent === '') return;
    event.preventDefault();
    // Unlike `setRangeText`, this scrolls to the caret and fires `input`.
    document.execCommand('insertText', false, `\n${indent}`);
  }

  #drawMirror(): void {
    const { path, text } = this.#file;
    const marks = this.#diagnostics
      .filter(({ file, line }) => file === path && line !== undefined)
      .map((diagnostic) => ({ ...spanOf(text, diagnostic), severity: diagnostic.severity }));
    const lines = text.length > MAX_MIRRORED_LENGTH ? [] : text.split('\n');
    let offset = 0;
    const rows = lines.map((line) => {
      const start = offset;
      offset += line.length + 1;
      const mark = marks.find((span) => span.start < offset && span.start >= start);
      if (!mark) return element('div', '', line);
      const [from, to] = [mark.start - start, Math.max(mark.end, mark.start + 1) - start];
      const row = element('div', `marked-${mark.severity}`);
      row.append(line.slice(0, from), element('mark', '', line.slice(from, to)), line.slice(to));
      return row;
    });
    // Rows that are as they were stay, so that a keystroke lays out one line.
    const old = [...this.#mirror.children];
    rows.forEach((row, index) => {
      if (!old[index]) this.#mirror.append(row);
      else if (!old[index].isEqualNode(row)) old[index].replaceWith(row);
    });
    for (const row of old.slice(rows.length)) row.remove();
    this.#mirror.scrollTop = this.#field.scrollTop;
  }
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  textContent = '',
) {
  return Object.assign(document.createElement(tag), { className, textContent });
}
