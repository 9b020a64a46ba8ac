/** Returns a function that runs the tasks it is given in order, at most `width` at a time. */
export function queue(width: number) {
  const waiting = new Set<() => void>();
  let free = width;

  function release() {
    const [next] = waiting;
    if (!next) return void free++;
    waiting.delete(next);
    next();
  }

  return async <Result>(task: () => Promise<Result>): Promise<Result> => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.add(resolve));
    try {
      return await task();
    } finally {
      release();
    }
  };
}
