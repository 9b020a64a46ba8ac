import type { LinkedModule } from '../../runtime/build/build.ts';
import { createFrame, type Frame } from '../run/frame.ts';
import { inlineAccess } from '../run/inline/access.ts';
import { keepWebGlPixels } from '../run/pages/picture-sources.ts';
import { VizPage } from '../run/pages/viz-page.ts';
import type { Host } from '../run/protocol/messages.ts';
import { pause } from '../run/scheduling.ts';
import type { ReaderBoot } from './boot.ts';
import { siteAccess } from './site-access.ts';

/** How long a download counts as one that the first picture waits for, in milliseconds. */
const DATA_PATIENCE = 10_000;
/** The same for work that a plugin tells of, such as the start of Python. */
const WORK_PATIENCE = 60_000;

/** A document that was linked ahead, in a site or as a single file. */
export class ReaderPage extends VizPage {
  /** Resolves once the viz has begun to draw, and has the data that it asked for. */
  readonly drawn: Promise<unknown>;
  #begin!: () => void;

  constructor(boot: ReaderBoot, host: Host, frame: Frame = createFrame(boot, host)) {
    super(frame, boot.site ? siteAccess(frame, boot.site, boot) : inlineAccess(frame, boot));
    let work: Promise<unknown>[] | undefined = [];
    const drawsAfter = (promise: Promise<unknown>) => work?.push(promise);
    Object.assign(this.hooks, {
      root: boot.root,
      script: boot.script,
      access: this.access,
      drawsAfter,
    });
    // A board can be printed.
    if (boot.isTile) keepWebGlPixels(this.methods.use);
    this.drawn = new Promise<void>((resolve) => (this.#begin = resolve)).then(async () => {
      await Promise.race([frame.downloads.settled(), pause(DATA_PATIENCE)]);
      await Promise.race([Promise.allSettled(work!), pause(WORK_PATIENCE)]);
      work = undefined;
    });
  }

  /** What only an `import()` needs is downloaded when that runs. */
  protected override needed(): LinkedModule[] {
    return this.frame.modules.inOrder();
  }

  protected override async start(): Promise<void> {
    // A `main` or a module may draw, and then go on for ever.
    const changes = new MutationObserver(this.#begin);
    changes.observe(document.body, { childList: true, subtree: true });
    void this.drawn.then(() => changes.disconnect());
    await super.start();
    this.#begin();
  }

  protected override onEntriesRun(): void {
    if (this.frame.modules.plan.isPage) this.#begin();
  }
}
