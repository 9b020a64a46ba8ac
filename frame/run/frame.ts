import { Activity } from './activity.ts';
import { App } from './app/app.ts';
import { LoopGuard } from './app/loop-guard.ts';
import { Mounts } from './app/mounts.ts';
import { PageMains } from './app/page-mains.ts';
import type { Boot } from './boot.ts';
import { Downloads } from './files/downloads.ts';
import { UsedFiles } from './files/used-files.ts';
import { defineBundlerFlags } from './modules/bundler-flags.ts';
import { Importer } from './modules/importer.ts';
import { Modules } from './modules/modules.ts';
import type { ShownTile } from './protocol/board.ts';
import type { Host } from './protocol/messages.ts';
import { LoadFailures } from './reporting/load-failures.ts';
import { Reporter } from './reporting/reporter.ts';
import { Stacks } from './reporting/stack.ts';
import { Styles } from './styles.ts';

/** All that a frame knows. */
export type Frame = ReturnType<typeof createFrame> & {
  /** For a board: the tiles in its window. */
  tiles?(): ShownTile[];
};

export function createFrame(
  boot: Boot,
  host: Host,
  modules = new Modules(boot),
  importer = new Importer(modules),
) {
  defineBundlerFlags();
  const stacks = new Stacks(modules, boot.line);
  const reporter = new Reporter(host, modules, stacks);
  const activity = new Activity();
  const loopGuard = new LoopGuard(reporter, boot.loopLimit);
  const app = new App({ host, activity, loopGuard, reporter });
  if (host && boot.hasState) app.expectState(host.ask('firstState'));
  return {
    host,
    filesUrl: boot.filesUrl,
    modules,
    importer,
    stacks,
    reporter,
    activity,
    loopGuard,
    app,
    pageMains: new PageMains(modules, app),
    downloads: new Downloads(),
    mounts: new Mounts(app, activity),
    styles: new Styles(modules),
    usedFiles: new UsedFiles(host),
    loadFailures: new LoadFailures({ modules, importer, stacks, reporter }),
  };
}
