// What the hot runtimes of React and Preact have in common.

/** A component or a hook. runtime/plugins/hot-components/components.ts says how they are found. */
export interface HotType {
  type: object;
  /** The same in each version of its module. */
  id: string;
  signature: string;
  customHooks(): unknown[];
}

export interface Refresh {
  /** Whether it brings back the last good versions, after one that has failed. */
  isBack: boolean;
  /** Whether what effects have drawn may be thrown away, for them to draw it again. */
  drawsAfresh: boolean;
}

/** What a module with components puts in `import.meta.components`. */
export interface Components {
  /** The exports' names, outside and inside the module, if all of them are components. */
  exports: string[] | undefined;
  /** Whether the framework can replace all that the module exports. */
  areReplaceable(): boolean;
  /** Makes these the newest versions, for the first time or `again`. */
  register(again?: boolean): void;
  /** Renders with the newest versions, and runs their effects. It is one function for a framework. */
  refresh(how: Refresh): void;
}

interface Framework extends Pick<Components, 'refresh'> {
  /** Whether its build can take new versions of components. */
  isReady(): boolean;
  register(type: HotType): void;
}

/** Gives the function that a module hands its components to. */
export function hotRuntime({ isReady, register, refresh }: Framework) {
  return (list: HotType[], exports?: string[]): Components => ({
    exports,
    refresh,
    areReplaceable: () => !!exports && isReady(),
    register(again) {
      for (const each of list) register(again ? { ...each, type: copyOf(each.type) } : each);
    },
  });
}

/** React's `memo` and `forwardRef` hold a component. */
export const innerKeyOf = (wrapper: object) => ('render' in wrapper ? 'render' : 'type');

/** A framework takes each type only once. `handler` is for the calls of the function in it. */
export function copyOf(type: object, handler: ProxyHandler<object> = {}): object {
  if (typeof type === 'function') return new Proxy(type, handler);
  const key = innerKeyOf(type);
  return { ...type, [key]: copyOf(Reflect.get(type, key), handler) };
}
