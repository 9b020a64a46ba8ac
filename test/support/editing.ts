import { expect } from 'vitest';

export const PLACEMENTS = ['served', 'inline', 'second origin'];

export const OK = (status) => ({ status, diagnostics: [] });

/** Opens a viz for editing. `reasons()` lists why it has had new pages. */
export async function openForEditing(stage, placement = 'served', options = {}) {
  const where =
    placement === 'second origin'
      ? { sandboxUrl: `${stage.site.otherUrl}repo/lib/` }
      : { mode: placement };
  const viz = await stage.open({ editing: true, ...where, ...options });
  await viz.page.evaluate(() => {
    window.reasons = [];
    viz.on('reload', ({ reason }) => reasons.push(reason));
  });
  return {
    ...viz,
    reasons: () => viz.page.evaluate(() => window.reasons),
    count: (selector) => viz.inFrame((each) => document.querySelectorAll(each).length, selector),
    /** Waits for this text. A frame that is being replaced has none. */
    shows: (text) => expect.poll(() => viz.text().catch(String)).toEqual(text),
    /** It waits for the element: `run` ends after 15 s, even if the stand-in CDN is still building. */
    click: async (selector) =>
      (await viz.frame())
        .locator(selector)
        .first()
        .evaluate((element) => element.click()),
    /** Waits for a spare frame in which `isReady` holds, and gives that frame. */
    async spare(isReady = () => window.__vizframe) {
      const shown = await viz.frame();
      const ready = async () => {
        for (const frame of viz.page.mainFrame().childFrames()) {
          if (frame !== shown && (await frame.evaluate(isReady).catch(() => {}))) return frame;
        }
      };
      await expect.poll(ready).toBeDefined();
      return ready();
    },
  };
}
