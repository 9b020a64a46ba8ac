/** The page's own timer, which no swap cancels. */
export const later = setTimeout.bind(window);

/** Returns a function that runs `task` once after the present code, however often it is called. */
export function coalesced(task: () => void): () => void {
  let isQueued = false;
  return () => {
    if (isQueued) return;
    isQueued = true;
    queueMicrotask(() => {
      isQueued = false;
      task();
    });
  };
}
