// Listening in on the browser's own functions.

type Native = (...args: unknown[]) => unknown;

/** Has `notice` called before each call of a method or a setter. */
export function before<Owner extends object>(
  owner: Owner,
  name: string,
  notice: (args: unknown[], self: Owner) => void,
): void {
  wrap(owner, name, (native, self, args) => {
    notice(args, self);
    return native.apply(self, args);
  });
}

/** Has `notice` called after each call of a method or a setter. */
export function after<Owner extends object>(
  owner: Owner,
  name: string,
  notice: (args: unknown[], self: Owner, result: unknown) => void,
): void {
  wrap(owner, name, (native, self, args) => {
    const result = native.apply(self, args);
    notice(args, self, result);
    return result;
  });
}

/** It may be inherited. One that this browser lacks is left so. */
function wrap<Owner extends object>(
  owner: Owner,
  name: string,
  around: (native: Native, self: Owner, args: unknown[]) => unknown,
): void {
  if (!(name in owner)) return;
  let holder = owner;
  while (!Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  const found = Object.getOwnPropertyDescriptor(holder, name)!;
  const key = found.set ? 'set' : 'value';
  function wrapped(this: Owner, ...args: unknown[]) {
    return around(found[key], this, args);
  }
  Object.defineProperty(owner, name, { ...found, enumerable: holder === owner, [key]: wrapped });
}
