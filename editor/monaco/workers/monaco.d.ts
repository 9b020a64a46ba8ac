// Monaco publishes no types for its TypeScript worker. These are the parts that are used here.
declare module 'monaco-editor/languages/features/typescript/ts.worker' {
  export interface Node {
    pos: number;
    end: number;
    getStart(source: Node): number;
    name?: Node & { text?: string };
    type?: Node;
    initializer?: Node;
    questionToken?: Node;
    statements?: Node[];
    parameters?: Node[];
    declarationList?: { declarations: Node[] };
  }

  export interface Model {
    uri: { toString(skipEncoding: boolean): string };
  }

  export const ts: {
    typescript: { createSourceFile(name: string, text: string, target: number): Node };
  };

  export class TypeScriptWorker {
    constructor(context: unknown, settings: unknown);
    _languageService: Record<string, (...args: unknown[]) => unknown>;
    _ctx: { getMirrorModels(): Model[] };
    _getModel(fileName: string): Model | undefined;
    _getScriptText(fileName: string): string | undefined;
    getCompletionsAtPosition(
      fileName: string,
      offset: number,
    ): Promise<{ entries: { kind: string }[] } | undefined>;
  }

  export function initialize(create: (context: unknown, settings: unknown) => unknown): void;
}
