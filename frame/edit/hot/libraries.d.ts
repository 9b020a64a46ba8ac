// These have no types of their own.

declare module 'react-refresh/runtime' {
  export function injectIntoGlobalHook(window: Window): void;
  export function register(type: object, id: string): void;
  export function setSignature(
    type: object,
    key: string,
    forceReset: boolean,
    customHooks: () => unknown[],
  ): void;
  export function performReactRefresh(): void;
}

declare module '@prefresh/core';

declare module '@prefresh/utils' {
  export function flush(): void;
}

declare const __PREFRESH__: {
  register(type: object, id: string): void;
  getPendingUpdates(): [old: object, next: object][];
  sign(
    type: object,
    key: string,
    forceReset: boolean,
    customHooks: () => unknown[],
    status: 'begin',
  ): void;
};

/** Where React reports each of its renderers. */
// oxlint-disable-next-line no-var -- only a `var` declares a property of the window
declare var __REACT_DEVTOOLS_GLOBAL_HOOK__: {
  renderers: Map<number, object>;
  onCommitFiberRoot(id: number, root: never, ...rest: unknown[]): void;
};
