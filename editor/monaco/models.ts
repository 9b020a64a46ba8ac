import { equal } from '../../runtime/base/equal.ts';
import type { Span } from '../api.ts';
import { MAX_SCRIPT_LENGTH } from '../libraries/typings.ts';
import { difference } from '../text/spans.ts';
import type { T } from '../texts/index.ts';
import { languageOf } from './languages.ts';
import { monaco, typescript } from './library/index.ts';
import { setSchemas } from './schemas.ts';

type Model = monaco.editor.ITextModel;

const SCHEMA_DELAY_MS = 400;

let projects = 0;

/** Monaco's copies of one project's files. Each project has a folder of its own among the page's. */
export class Models {
  #root = `/${++projects}/`;
  #models = new Map<string, { model: Model; text: string }>();
  #onChange: (path: string, text: string) => void;
  #t: T;
  #writing = false;
  #schemaTimer?: number;
  #dataPaths: string[] = [];
  #dataFiles = new Map<string, string>();
  #published = new Map<string, string>();

  constructor(onChange: (path: string, text: string) => void, t: T) {
    this.#t = t;
    this.#onChange = onChange;
  }

  /** The model of a file, made or brought up to date. */
  set(path: string, text: string): Model {
    const known = this.#models.get(path);
    if (!known) return this.#create(path, text);
    if (known.text !== text) {
      const { model } = known;
      const edit = difference(known.text, text);
      known.text = text;
      this.#writing = true;
      model.applyEdits([{ range: rangeOf(model, edit), text: edit.text }]);
      this.#writing = false;
    }
    return known.model;
  }

  /** Follows the project. Scripts have models even unopened, for completion across files. */
  setAll(texts: ReadonlyMap<string, string>): void {
    for (const path of this.#models.keys()) if (!texts.has(path)) this.#delete(path);
    const scripts: monaco.Uri[] = [];
    for (const [path, text] of texts) {
      if (this.#models.has(path)) this.set(path, text);
      else if (languageOf(path) === 'typescript' && text.length < MAX_SCRIPT_LENGTH) {
        scripts.push(this.set(path, text).uri);
      }
    }
    if (scripts.length > 0) typescript.getTypeScriptWorker().then((sync) => sync(...scripts));
    this.#followSchemas(texts);
  }

  /** Takes the addresses of the schemas that packages have for some files, by the files' paths. */
  setPublishedSchemas(byPath: ReadonlyMap<string, string>): void {
    const byUri = Array.from(byPath, ([path, url]) => [String(this.uriOf(path)), url] as const);
    if (equal(byUri, [...this.#published])) return;
    this.#published = new Map(byUri);
    this.#applySchemas();
  }

  uriOf(path: string): monaco.Uri {
    return monaco.Uri.from({ scheme: 'file', path: this.#root + path });
  }

  /** The path of a file of this project. Undefined for any other. */
  pathOf({ path }: monaco.Uri): string | undefined {
    return path.startsWith(this.#root) ? path.slice(this.#root.length) : undefined;
  }

  /** A message without the project's folder, which the user knows nothing of. */
  withPlainPaths(message: string): string {
    return message.replace(new RegExp(`(?<=['"])(file://)?${this.#root}(node_modules/)?`, 'g'), '');
  }

  dispose(): void {
    clearTimeout(this.#schemaTimer);
    for (const path of this.#models.keys()) this.#delete(path);
    setSchemas(this, new Map(), this.#t);
  }

  #create(path: string, text: string): Model {
    const model = monaco.editor.createModel(text, languageOf(path), this.uriOf(path));
    // On Windows, a text of one line would get CRLF.
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    const entry = { model, text };
    this.#models.set(path, entry);
    model.onDidChangeContent(() => {
      if (this.#writing) return;
      entry.text = model.getValue();
      this.#onChange(path, entry.text);
    });
    return model;
  }

  #delete(path: string): void {
    this.#models.get(path)?.model.dispose();
    this.#models.delete(path);
  }

  /** Typing waits for a pause. A new file does not: Monaco asks only once for a hover or a suggestion. */
  #followSchemas(texts: ReadonlyMap<string, string>): void {
    const paths = [...texts.keys()].filter((path) => ['json', 'yaml'].includes(languageOf(path)));
    this.#dataFiles = new Map(paths.map((path) => [String(this.uriOf(path)), texts.get(path)!]));
    clearTimeout(this.#schemaTimer);
    if (equal(paths, this.#dataPaths))
      this.#schemaTimer = setTimeout(this.#applySchemas, SCHEMA_DELAY_MS);
    else this.#applySchemas();
    this.#dataPaths = paths;
  }

  #applySchemas = (): void => setSchemas(this, this.#dataFiles, this.#t, this.#published);
}

export function rangeOf(model: Model, { start, end }: Span): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

export function spanOfRange(model: Model, range: monaco.IRange): Span {
  return {
    start: model.getOffsetAt(monaco.Range.getStartPosition(range)),
    end: model.getOffsetAt(monaco.Range.getEndPosition(range)),
  };
}
