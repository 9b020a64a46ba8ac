/** Returns `make`, made to run only once. */
export function lazyValue<Value extends {}>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
