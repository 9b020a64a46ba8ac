// The types of `vizframe/editor`.
import type { Diagnostic, FileChanges, Files, RunResult } from 'vizframe';
import type { Translation } from '../ui/catalogue.ts';
import type english from './texts/en.ts';

/** Texts by key. `{name}` stands for a value, and a text with a `{count}` may have plural forms. */
export type Messages = Partial<Translation<typeof english>>;

/** A file or a folder that has a new path. */
export interface Move {
  from: string;
  to: string;
}

export interface ChangeDetail {
  files: Files;
  changes: FileChanges;
  /** Who made the change: the user, a committed `prepareEdit`, or the viz by `writeFile`. */
  cause: 'user' | 'tool' | 'viz';
  /** Of a rename, or its undoing. `changes` has the same as deletions and new files. */
  move?: Move;
}

/** What the user dropped or uploaded. */
export interface ImportDetail {
  files: Files;
  /** The other vizzes that a VizHub export holds, by `@user/slug`. */
  vizzes: Record<string, Files>;
}

/** What the viz has passed to `writeFile`. */
export interface WriteDetail {
  path: string;
  content: Files[string];
}

/** What a call of `expect` or `perf` in the viz came to. */
export type HelperResult = (
  | { kind: 'expect'; passed: boolean; message: string }
  | { kind: 'perf'; label: string; milliseconds: number }
) & { file?: string; line?: number };

/** The `detail` of each event of `<viz-editor>`. */
export interface EditorEvents {
  change: ChangeDetail;
  /** Cancel it to keep the files out. */
  import: ImportDetail;
  /** Cancel it to leave the file as it is. */
  write: WriteDetail;
  runstart: undefined;
  run: RunResult;
  result: HelperResult;
}

export interface PreparedEdit {
  /** A unified diff. It is empty if the edit changes nothing. */
  diff: string;
  /** What would be wrong with the viz after the edit, as far as is known without running it. */
  diagnostics: Diagnostic[];
  /** Applies the edit as one undo step. Throws `stale-edit` if any file has changed since. */
  commit(): void;
}

/** Files around a viz that say how to format it, such as `.prettierrc` and `.editorconfig`. */
export interface FormatSettings {
  files: Files;
  /** Where the viz is among them, as in `charts/bars/`, or '' if at their root. */
  folder: string;
}

/** Is asked each time that a file is to be formatted. */
export type FindFormatSettings = (path: string) => Promise<FormatSettings | undefined>;

/** A tile that a board's designer offers, and whose viz the host makes once it is chosen. */
export interface TileOffer {
  title: string;
  /** The heading that it is listed under. */
  group: string;
  /** Its size on a board of 12 columns and rows of 80 pixels. */
  w: number;
  h: number;
  /** Resolves to the new viz's name, as `@user/slug`, and to the tile's heading if it is to have one. */
  make(): Promise<{ viz: string; title?: string }>;
}

/** Offsets in a text. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface TextFile {
  path: string;
  /** Its lines end in LF. */
  text: string;
  readOnly: boolean;
}

export interface Completion {
  label: string;
  kind: 'file' | 'viz' | 'package' | 'column';
  /** Where it comes from, in a word or two. */
  detail?: string;
  /** The text that replaces `span`. */
  text: string;
  span: Span;
}

export interface Command {
  title: string;
  /** Such as `Mod+Enter`, where Mod is Command on a Mac and Ctrl elsewhere. */
  keys?: string;
  run(): void;
}

/** The part of the workbench that edits text. The workbench keeps the undo history. */
export interface TextEditor {
  /** Shows a file, or a new text for the one that is shown. This is not a `change`. */
  show(file: TextFile): void;
  /** Selects part of the shown file, and scrolls to it. */
  select(span: Span): void;
  /** Marks these diagnostics, which may be of any file, in place of the earlier ones. */
  setMarkers(diagnostics: readonly Diagnostic[]): void;
  focus(): void;
  dispose(): void;
  /** Is told of all text files, for an editor that looks across them. */
  setFiles?(texts: ReadonlyMap<string, string>): void;
  /** The editor's own commands, for the palette to list. */
  shortcuts?: readonly Command[];
}

/** What a text editor tells and asks the workbench. Offsets are in the shown file. */
export interface TextEditorHost {
  /** The user has changed a file's text. */
  change(path: string, text: string): void;
  /** The selection has moved. */
  select(span: Span): void;
  /** The import paths, viz names or column names that fit at an offset. */
  completions(offset: number): Completion[];
  /** Offers a key to the workbench's shortcuts, undo among them. True if one of them took it. */
  shortcut(event: KeyboardEvent): boolean;
  /** Lets the pointer that has just gone down drag the number at an offset. */
  dragNumber(offset: number, event: PointerEvent): void;
  /** Opens the picker for the colour at an offset, next to a box on the screen. */
  pickColor(offset: number, anchor: DOMRect): void;
  /** Opens a file at a place, as for "go to definition". */
  open(path: string, span: Span): void;
  /** Lists the problems that the editor has found by itself, in place of the earlier ones. */
  report(diagnostics: Diagnostic[]): void;
}

/** Makes a text editor that fills `container`, which is in the workbench's shadow tree. */
export type CreateTextEditor = (
  container: HTMLElement,
  host: TextEditorHost,
) => TextEditor | Promise<TextEditor>;
