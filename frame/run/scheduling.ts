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

/** Not by `later`: a tool is loaded once timers are watched, and its own would count as the viz's. */
export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) =>
    AbortSignal.timeout(milliseconds).addEventListener('abort', () => resolve()),
  );
}

/** Resolves after the tasks that are waiting now. A timer would be held back in a hidden tab. */
export function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).then(() => port1.close());
}

const requestFrame = requestAnimationFrame.bind(window);

export function nextFrame(): Promise<unknown> {
  return new Promise(requestFrame);
}
