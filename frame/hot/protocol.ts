// What a module with components puts in `import.meta.components`.

/** A component or a hook. runtime/loaders/script/components.ts says how they are found. */
export interface HotType {
  type: object;
  /** The same in each version of its module. */
  id: string;
  signature: string;
  customHooks(): unknown[];
}

export interface HotRuntime {
  /** Whether the framework's build can take new versions of components. */
  isReady(): boolean;
  register(type: HotType): void;
  /** Renders with the types that were registered last, and runs their effects. */
  refresh(): void;
}

export interface Components {
  runtime: HotRuntime;
  list: HotType[];
  /** The exports' names, outside and inside the module, if all of them are components. */
  exports?: string[];
}
