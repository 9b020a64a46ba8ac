// The page that is made for an entry: runtime/plugins/entry/index.ts has the styles for these attributes.

/** An inline `<svg>` that fills its box still sticks out by the descent of the font. */
const SLACK = 10;

/** An entry with no `main` may well draw beside the container, which must not push that away. */
export function markUnused(container: Element): void {
  container.toggleAttribute('data-unused', true);
}

/** Lets the page scroll only if its content needs that, and not for a tooltip that lies in wait. */
export function scrollIfNeeded(container: Element): void {
  const { body } = document;
  const sizes = new ResizeObserver(() => {
    const height = Math.max(container.scrollHeight, body.offsetHeight);
    const overflows = height > innerHeight + SLACK || container.scrollWidth > innerWidth + SLACK;
    body.toggleAttribute('data-overflows', overflows);
  });
  const observe = () => {
    sizes.disconnect();
    for (const element of [body, container.firstElementChild, container.lastElementChild]) {
      if (element) sizes.observe(element);
    }
  };
  new MutationObserver(observe).observe(container, { childList: true });
  observe();
}
