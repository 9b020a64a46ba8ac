// Monaco's TypeScript worker, with a service for each project, and the arguments of `main` typed.
import {
  initialize,
  TypeScriptWorker,
  type Model,
} from 'monaco-editor/languages/features/typescript/ts.worker';
import { CELLS, FOR_TOOLS } from '../../libraries/typings.ts';
import { cellTypes } from './cell-types.ts';
import { insert, shift, unshift, type Insertion } from './insertions.ts';
import { mainTypes } from './main-types.ts';
import { Project, rootOf } from './project.ts';
import { referencesIn } from './references.ts';
import { withoutGuesses } from './untyped.ts';

/** The queries that the editor makes. Each takes a file's name and then, if any, an offset. */
const QUERIES = [
  'findRenameLocations',
  'getCompletionEntryDetails',
  'getCompletionsAtPosition',
  'getDefinitionAtPosition',
  'getDocumentHighlights',
  'getQuickInfoAtPosition',
  'getRenameInfo',
  'getSemanticDiagnostics',
  'getSignatureHelpItems',
  'getSyntacticDiagnostics',
];

class VizWorker extends TypeScriptWorker {
  #models?: Map<string, Model>;
  #projects = new Map<string, Project>();
  #known = new Map<string, { text: string; insertions: Insertion[] }>();

  constructor(context: unknown, settings: unknown) {
    super(context, settings);
    const translated = QUERIES.map((name) => {
      const query = (file: string, offset?: number, ...rest: unknown[]) => {
        const at = offset === undefined ? offset : shift(offset, this.#insertionsIn(file));
        return this.#asWritten(this.#projectOf(file).service[name]!(file, at, ...rest), file);
      };
      return [name, query];
    });
    this._languageService = Object.fromEntries(translated);
  }

  /** For ../libraries.ts. */
  referencesIn(text: string) {
    return referencesIn(text);
  }

  override async getSemanticDiagnostics(file: string) {
    if (FOR_TOOLS.test(file)) return [];
    const diagnostics = await super.getSemanticDiagnostics(file);
    const { service, scripts } = this.#projectOf(file);
    return withoutGuesses(diagnostics, service.getProgram(), scripts);
  }

  /** Of an import's name, TypeScript would show only the path that it has here. */
  override async getQuickInfoAtPosition(file: string, offset: number) {
    const info = await super.getQuickInfoAtPosition(file, offset);
    const shown = info?.displayParts.map(({ text }) => text).join('') ?? '';
    return /^module "(\*|file:)/.test(shown) ? undefined : info;
  }

  /** In JavaScript, every word of the file is offered too. That helps only where no type is known. */
  override async getCompletionsAtPosition(file: string, offset: number) {
    const answer = await super.getCompletionsAtPosition(file, offset);
    const known = answer?.entries.filter(({ kind }) => kind !== 'warning');
    return known?.length ? { ...answer, entries: known } : answer;
  }

  /** Monaco searches all models for each file, which makes a query quadratic in their number. */
  override _getModel(file: string): Model | undefined {
    if (!this.#models) {
      const models = this._ctx.getMirrorModels();
      this.#models = new Map(
        models.flatMap((model) => [false, true].map((raw) => [model.uri.toString(raw), model])),
      );
      // Models come and go between queries, never during one.
      queueMicrotask(() => (this.#models = undefined));
    }
    return this.#models.get(file);
  }

  override _getScriptText(file: string): string | undefined {
    const text = super._getScriptText(file);
    return text && insert(text, this.#insertionsIn(file));
  }

  #projectOf(file: string): Project {
    const root = rootOf(file) ?? '';
    if (!this.#projects.has(root)) {
      const project = new Project(this, root);
      // What has been parsed is kept only while a project uses it, so the new one takes hold first.
      project.service.getProgram();
      this.#dropClosedProjects();
      this.#projects.set(root, project);
    }
    return this.#projects.get(root)!;
  }

  #dropClosedProjects(): void {
    const open = new Set(this._ctx.getMirrorModels().map(({ uri }) => rootOf(uri.toString(true))));
    for (const [root, project] of this.#projects) {
      if (open.has(root)) continue;
      project.dispose();
      this.#projects.delete(root);
    }
    for (const file of this.#known.keys()) if (!open.has(rootOf(file))) this.#known.delete(file);
  }

  #insertionsIn(file: string): Insertion[] {
    if (file.endsWith('.d.ts')) return [];
    const text = super._getScriptText(file) ?? '';
    if (this.#known.get(file)?.text !== text) {
      this.#known.set(file, {
        text,
        insertions: (CELLS.test(file) ? cellTypes : mainTypes)(file, text),
      });
    }
    return this.#known.get(file)!.insertions;
  }

  /** A copy of an answer in which each span is in the written text of the file that it is about. */
  #asWritten(answer: unknown, outerFile: string): unknown {
    if (Array.isArray(answer)) return answer.map((item) => this.#asWritten(item, outerFile));
    if (typeof answer !== 'object' || answer === null) return answer;
    const { file: source, ...fields } = answer as Record<string, unknown> & {
      file?: { fileName: string };
    };
    const file = (fields.fileName as string | undefined) ?? source?.fileName ?? outerFile;
    for (const key in fields) fields[key] = this.#asWritten(fields[key], file);
    if (typeof fields.start === 'number' && typeof fields.length === 'number') {
      const insertions = this.#insertionsIn(file);
      const start = unshift(fields.start, insertions);
      fields.length = unshift(fields.start + fields.length, insertions) - start;
      fields.start = start;
    }
    return source ? { ...fields, file: { fileName: source.fileName } } : fields;
  }
}

self.onmessage = () => initialize((context, settings) => new VizWorker(context, settings));
