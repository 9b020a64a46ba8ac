declare module '@observablehq/runtime' {
  export class Runtime {
    constructor(builtins: Record<string, () => unknown>);
    module(): Module;
    _computeNow(): Promise<void>;
  }
  export class RuntimeError extends Error {
    input?: string;
  }
  export interface Module {
    variable(observer: Observer | true, options?: object): Variable;
    define(...definition: unknown[]): Variable;
  }
  export interface Observer {
    pending(): void;
    fulfilled(value: unknown): void;
    rejected(thrown: unknown, name?: string): void;
  }
  export interface Variable {
    delete(): void;
  }
  export type VariableDefinition = (...inputs: never[]) => unknown;
}
