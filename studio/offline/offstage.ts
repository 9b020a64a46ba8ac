import type { Files, VizOptions } from 'vizframe';

/** Runs a viz where nobody sees it, and resolves to whether it started. */
export async function runOffstage(files: Files, options: VizOptions): Promise<boolean> {
  const { createViz } = await import('vizframe');
  const container = document.body.appendChild(document.createElement('div'));
  container.className = 'offstage';
  container.inert = true;
  const viz = createViz(container, options);
  try {
    return (await viz.run(files)).status !== 'failed';
  } finally {
    viz.dispose();
    container.remove();
  }
}
