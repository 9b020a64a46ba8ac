self.classic = {
  ranAt: performance.now(),
  /** From a task of its own, as a person's typing is. */
  type: (input) => setTimeout(() => input.dispatchEvent(new Event('input', { bubbles: true }))),
};
