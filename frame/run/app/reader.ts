/**
 * Gives a function that tells whether what happens now is the reader's doing, as against the viz
 * loading its data or measuring itself. Timers and fetches hide their cause, so all counts from the
 * reader's first click or key until the frame is resized.
 */
export function watchReader(): () => boolean {
  let hasActed = false;
  let isMeasuring = false;
  overhear(['pointerdown', 'keydown', 'wheel', 'input', 'resize'], ({ type }) => {
    hasActed = type !== 'resize';
  });
  // A click can change the layout, and so the size of what the viz observes.
  window.ResizeObserver = class extends ResizeObserver {
    constructor(callback: ResizeObserverCallback) {
      super((entries, observer) => {
        isMeasuring = true;
        queueMicrotask(() => (isMeasuring = false));
        callback.call(observer, entries, observer);
      });
    }
  };
  return () => !isMeasuring && (hasActed || window.event instanceof UIEvent);
}

/** Hears of these events anywhere in the window, before the viz can stop them. */
export function overhear(types: string[], listener: (event: Event) => void): void {
  for (const type of types) addEventListener(type, listener, { capture: true, passive: true });
}
