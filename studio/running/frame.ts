import type { Signal } from '@preact/signals';
import { createViz, type FileChanges, type RunResult, type Viz, type VizOptions } from 'vizframe';
import { CONFIG } from '../../runtime/plugins/controls/config-file.ts';
import { replaceDefaults } from '../../ui/sharing/choices.ts';
import { HangWatch } from './hangs.ts';
import type { OpenViz } from './open-viz.ts';
import { Runner } from './runner.ts';

export interface OwnConfig {
  /** A config.json that a frame has in place of the viz's. */
  text?: string;
  /** Whether a control is still being moved. */
  dragging?: boolean;
}

interface FrameSettings extends Pick<VizOptions, 'editing'> {
  isCard?: boolean;
  ownConfig?: Signal<OwnConfig>;
  /** Is given each frame's viz, before it runs. */
  onStart?(viz: Viz): void;
  onResult?(result: RunResult, viz: Viz): void;
  onFailure(thrown: unknown): void;
}

/** Shows a viz, and nothing else, in `container`. Returns a function that removes it. */
export function showInFrame(
  open: OpenViz,
  container: HTMLElement,
  { isCard, ownConfig, onStart, onResult, onFailure, ...ownOptions }: FrameSettings,
): () => void {
  const hangs = new HangWatch(open, isCard);
  let viz: Viz | undefined;

  async function run(send: (target: Viz) => Promise<RunResult>) {
    const target = viz!;
    hangs.runStarted(target);
    try {
      const result = await send(target);
      void hangs.runEnded(result);
      if (target === viz) onResult?.(result, target);
    } catch (thrown) {
      if (target === viz) onFailure(thrown);
    }
  }

  const withOwn = <Changes extends FileChanges>(changes: Changes) =>
    ownConfig?.value.text ? { ...changes, [CONFIG]: ownConfig.value.text } : changes;
  const update = (changes: FileChanges, dragging = false) =>
    void run((target) => target.update(withOwn(changes), { dragging }));
  ownConfig?.subscribe(
    ({ dragging }) => viz && update({ [CONFIG]: open.project.files[CONFIG] ?? null }, dragging),
  );

  const runner = new Runner(open, {
    start(options, files) {
      viz?.dispose();
      // A saved viz can be edited in another tab, so it meets half-typed loops.
      const loopGuard = isCard || Boolean(open.id ?? open.inFolder);
      viz = createViz(container, { loopGuard, ...options, ...ownOptions });
      replaceDefaults(viz, open.addressState?.later);
      onStart?.(viz);
      void run((target) => target.run(withOwn(files)));
    },
    update,
    fail: onFailure,
    get viz() {
      return viz;
    },
  });

  return () => {
    runner.stop();
    hangs.end();
    viz?.dispose();
    viz = undefined;
  };
}
