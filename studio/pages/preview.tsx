import pLimit from 'p-limit';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Viz } from 'vizframe';
import type { Place } from '../route.ts';
import { showInFrame } from '../running/frame.ts';
import { isMarked } from '../running/hangs.ts';
import { openViz } from '../running/open-place.ts';
import type { OpenViz } from '../running/open-viz.ts';

interface PreviewProps {
  place: Place;
  /** A run has ended well. */
  onShown?(open: OpenViz, viz: Viz, container: Element): void;
  /** The card has left the screen, and its viz has been stopped. */
  onLeave?(): void;
}

/** How long a slow preview may keep the next one waiting. */
const TURN_LENGTH = 2000;
const inTurn = pLimit(2);

/** Runs a viz in `container` when its turn comes, until `signal` ends it. */
async function runPreview(
  { place, onShown }: PreviewProps,
  container: HTMLElement,
  signal: AbortSignal,
) {
  if (signal.aborted || (place.kind === 'saved' && (await isMarked(place.key)))) return;
  const open = await openViz(place);
  if (signal.aborted) return open.close();
  await new Promise<unknown>((endTurn) => {
    const remove = showInFrame(open, container, {
      isCard: true,
      onResult({ status }, viz) {
        endTurn(status);
        if (status === 'failed' || status === 'superseded') return;
        container.dataset.shown = '';
        onShown?.(open, viz, container);
      },
      onFailure: endTurn,
    });
    signal.addEventListener('abort', () => {
      remove();
      open.close();
      delete container.dataset.shown;
      endTurn(undefined);
    });
    setTimeout(endTurn, TURN_LENGTH);
  });
}

const previews = new Map<Element, { props: RefObject<PreviewProps>; running?: AbortController }>();

// Only the cards on or near the screen run, so a long gallery costs what a short one does.
const nearScreen = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      const preview = previews.get(target);
      preview?.running?.abort();
      if (!isIntersecting) preview?.props.current.onLeave?.();
      if (!preview || !isIntersecting) continue;
      const { signal } = (preview.running = new AbortController());
      // A card that cannot show its viz keeps its plain picture. Opening the viz tells why.
      inTurn(() => runPreview(preview.props.current, target as HTMLElement, signal)).catch(
        () => {},
      );
    }
  },
  { rootMargin: '200px' },
);

export function Preview(given: PreviewProps) {
  const props = useRef(given);
  props.current = given;
  const container = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = container.current!;
    previews.set(element, { props });
    nearScreen.observe(element);
    return () => {
      nearScreen.unobserve(element);
      previews.get(element)?.running?.abort();
      previews.delete(element);
    };
  }, []);
  return <div ref={container} class="preview" inert />;
}
