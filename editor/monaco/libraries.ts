// Gives TypeScript the types of a project's packages, globals and imported vizzes, as they come.
import type { Files, Packages } from 'vizframe';
import { equal } from '../../runtime/base/equal.ts';
import type { FindViz } from '../libraries/imports.ts';
import { Libraries } from '../libraries/index.ts';
import { TYPINGS_PATH, type Reference, type Typings } from '../libraries/typings.ts';
import type { T } from '../texts/index.ts';
import { MARKUP_LANGUAGES, scriptsAround } from './inner-scripts.ts';
import { monaco, typescript } from './library/index.ts';
import type { Models } from './models.ts';

/** What decides where a project's imports lead. */
export interface Surroundings {
  /** Hidden ones too. */
  files: ReadonlyMap<string, Files[string]>;
  packages: Packages | undefined;
  findViz: FindViz;
}

/** Calls the listener now and after each change, until what it returns is called. */
export type WatchSurroundings = (listener: (surroundings: Surroundings) => void) => () => void;

/** A name that is still being typed is not worth asking a CDN about. */
const TYPING_PAUSE_MS = 400;
/** Each delivery has the open file checked again, so packages that come together go together. */
const GATHER_MS = 100;

export class LibraryTypes {
  readonly #models: Models;
  readonly #t: T;
  readonly #stops: (() => void)[];
  #surroundings!: Surroundings;
  #libraries?: Libraries;
  #delivered: Typings = { files: {}, links: {} };
  #extraLib?: monaco.IDisposable;
  #timers: { update?: number; deliver?: number } = {};
  #isDisposed = false;

  constructor(models: Models, t: T, watch: WatchSurroundings) {
    this.#t = t;
    this.#models = models;
    const hover = monaco.languages.registerHoverProvider(['typescript', ...MARKUP_LANGUAGES], {
      provideHover: (model, position) => this.#describeImport(model, position),
    });
    addEventListener('online', this.#retry);
    this.#stops = [
      watch((surroundings) => this.#follow(surroundings)),
      () => hover.dispose(),
      () => removeEventListener('online', this.#retry),
    ];
  }

  dispose(): void {
    this.#isDisposed = true;
    for (const stop of this.#stops) stop();
    for (const timer of Object.values(this.#timers)) clearTimeout(timer);
    this.#extraLib?.dispose();
  }

  #follow(surroundings: Surroundings): void {
    const before = this.#surroundings as Surroundings | undefined;
    if (surroundings.packages !== before?.packages) this.#libraries = undefined;
    this.#surroundings = surroundings;
    clearTimeout(this.#timers.update);
    this.#timers.update = setTimeout(() => this.#update(), before ? TYPING_PAUSE_MS : 0);
  }

  async #update(): Promise<void> {
    const { files, packages } = this.#surroundings;
    try {
      this.#libraries ??= new Libraries({
        packages,
        scan,
        findViz: (name) => this.#surroundings.findViz(name),
        onChange: () => (this.#timers.deliver ??= setTimeout(() => this.#deliver(), GATHER_MS)),
      });
    } catch {
      // The preview says what is wrong with the option `packages`.
      return;
    }
    await this.#libraries.update(files);
  }

  #retry = (): Promise<void> => {
    this.#libraries?.retry();
    return this.#update();
  };

  /** As an extra library, so that Monaco checks the open file again, and a new worker gets it too. */
  #deliver(): void {
    this.#timers.deliver = undefined;
    const typings = this.#libraries?.typings;
    if (!typings || this.#isDisposed || equal(typings, this.#delivered)) return;
    this.#delivered = typings;
    const uri = String(this.#models.uriOf(TYPINGS_PATH));
    this.#extraLib = typescript.typescriptDefaults.addExtraLib(JSON.stringify(typings), uri);
  }

  async #describeImport(model: monaco.editor.ITextModel, position: monaco.Position) {
    const { lineNumber, column } = position;
    const script = model.getLanguageId() === 'typescript' ? model : scriptsAround(model, position);
    const file = script && this.#models.pathOf(script.uri);
    const quoted = [...model.getLineContent(lineNumber).matchAll(/(['"])(.*?)\1/g)].find(
      ({ index, 0: { length } }) => index < column && column <= index + length,
    );
    const isImport = quoted && /\b(from|import)\W*$/.test(quoted.input.slice(0, quoted.index));
    if (!file || !isImport) return undefined;
    await this.#retry();
    const note = this.#libraries?.describe(file, quoted[2]!);
    // Monaco reads it as Markdown.
    return note
      ? { contents: [{ value: this.#t.say(note).replace(/[!-/:-@[-`{-~]/g, '\\$&') }] }
      : undefined;
  }
}

async function scan(text: string): Promise<Reference[]> {
  // Monaco starts TypeScript with the first model of it, which a lone component or page never has.
  monaco.editor.createModel('', 'typescript').dispose();
  const worker = await (await typescript.getTypeScriptWorker())();
  return (worker as unknown as { referencesIn: typeof scan }).referencesIn(text);
}
