// In a frame, the full window tells its height as a viz's own page does, so one embed code serves both.
import type { Viz } from 'vizframe';

/** `stage` holds the viz, and shares its parent with the buttons and the controls. */
export function tellHeight(stage: HTMLElement) {
  const viewer = stage.parentElement!;
  let content = 0;

  function tell(): void {
    if (content === 0) return;
    const below = viewer.offsetHeight - stage.offsetHeight;
    const beside = viewer.querySelector('.drawer')?.scrollHeight ?? 0;
    parent.postMessage({ type: 'vizframe:height', height: Math.max(content + below, beside) }, '*');
  }

  const observer = new ResizeObserver(tell);
  observer.observe(stage);
  return {
    follow(viz: Viz): void {
      viz.on('resize', ({ height }) => {
        content = height;
        tell();
      });
    },
    stop: () => observer.disconnect(),
  };
}
