/** A card with no picture shows its viz's page while it is near the screen. */
export function showPreviews(cards: HTMLElement[]): void {
  const nearScreen = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        target.querySelector('.preview')?.remove();
        if (isIntersecting) target.querySelector('.picture')!.append(previewOf(linkIn(target)!));
      }
    },
    { rootMargin: '200px' },
  );
  for (const card of cards)
    if (linkIn(card) && !card.querySelector('img')) nearScreen.observe(card);
}

const linkIn = (card: Element) => card.querySelector<HTMLAnchorElement>('h2 a[href^="v/"]');

function previewOf({ href, textContent }: HTMLAnchorElement): HTMLElement {
  const preview = Object.assign(document.createElement('div'), { className: 'preview' });
  const frame = Object.assign(document.createElement('iframe'), { src: href, title: textContent });
  // No dialog, download or navigation comes out of a card.
  frame.sandbox.add('allow-scripts', 'allow-same-origin');
  frame.addEventListener('load', () => (preview.dataset.shown = ''));
  preview.inert = true;
  preview.append(frame);
  return preview;
}
