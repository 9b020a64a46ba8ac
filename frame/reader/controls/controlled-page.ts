import type { LinkedModule } from '../../../runtime/build/build.ts';
import { CONFIG } from '../../../runtime/plugins/controls/config-file.ts';
import { announce } from '../../edit/hot/config.ts';
import { createLiveFrame, type LiveFrame } from '../../edit/live-frame.ts';
import { watchEvaluation } from '../../edit/modules/watch-evaluation.ts';
import type { Delta, LiveHostMethods, NewPage } from '../../edit/protocol.ts';
import { graphOf } from '../../edit/swapping/graph.ts';
import { planSwap } from '../../edit/swapping/plan-swap.ts';
import { Swapper } from '../../edit/swapping/swapper.ts';
import { watchViz } from '../../edit/watch.ts';
import type { FileAccess } from '../../run/files/requests.ts';
import type { Channel } from '../../run/protocol/channel.ts';
import type { ReaderBoot } from '../boot.ts';
import { ReaderPage } from '../reader-page.ts';

/** The bytes that past versions of modules may hold, before a new document is due. */
const MOST_WEIGHT = 100_000_000;

export const NEW_PAGE: NewPage = { reason: 'page', keepsState: true };

/** A reader's page whose config.json can change. */
export class ControlledPage extends ReaderPage {
  readonly #live: LiveFrame;
  readonly #swapper: Swapper;
  readonly #modulesWith: (config: string) => Map<string, LinkedModule>;
  #config: string;

  constructor(boot: ReaderBoot, host: Channel<LiveHostMethods>, config: string) {
    const modulesWith = configModules(boot);
    const plan = { ...boot.plan, notes: { ...boot.plan.notes, controls: config } };
    const frame = createLiveFrame({ ...boot, plan }, host);
    super(boot, host, frame);
    for (const [id, module] of modulesWith(config)) frame.modules.define(id, module);
    this.#live = frame;
    this.#modulesWith = modulesWith;
    this.#config = config;
    this.#swapper = new Swapper(frame);
    Object.assign(this.hooks, watchEvaluation(frame, this.hooks));
    answerForConfig(this.access, () => this.#config);
    watchViz(frame);
  }

  /** Follows another text of the file, or says that it takes a new document. */
  async setConfig(config: string, isDragged: boolean): Promise<NewPage | undefined> {
    await this.drawn;
    if (!this.frame.modules.haveRun || this.#live.importer.weight > MOST_WEIGHT) return NEW_PAGE;
    // The end of a drag brings no new text.
    if (config === this.#config)
      return this.#swap({ modules: new Map(), files: new Map(), isDragged });
    this.#config = config;
    await announce(this.#live, config);
    const modules = this.#modulesWith(config);
    if (this.#reachesFinishedCode([...modules.keys()])) return NEW_PAGE;
    return this.#swap({ modules, files: new Map([[CONFIG, config]]), isDragged });
  }

  /** Ends what the viz has started, once another document shows it. */
  retire(): void {
    const { app, modules, effects } = this.#live;
    app.onChange = undefined;
    for (const drawing of app.drawings) app.cleanUp(drawing);
    for (const instance of modules.live.values()) instance.retire();
    effects.endAll();
  }

  async #swap(delta: Delta): Promise<NewPage | undefined> {
    const outcome = await this.#swapper.swap(delta);
    return typeof outcome === 'string' ? undefined : outcome;
  }

  /** A module that is a file of the site can run only once in a document. */
  #reachesFinishedCode(changed: string[]): boolean {
    const { modules, usedFiles } = this.#live;
    const finished = [...modules.latest.values()].filter(({ address }) => address);
    if (finished.length === 0) return false;
    const readers = Array.from(
      usedFiles.readers.get(CONFIG) ?? [],
      (id) => id ?? modules.plan.entries[0]!,
    );
    const swap = planSwap(graphOf(this.#live), [...changed, ...readers]);
    return 'stale' in swap && finished.some(({ id }) => swap.stale.has(id));
  }
}

/** Gives a function for the modules that hold the file's text, as they would be linked with another. */
function configModules({ plan, modules }: ReaderBoot) {
  const literal = JSON.stringify(plan.notes.controls);
  const holders = modules.filter(({ file, code }) => file === CONFIG && code.includes(literal));
  function withText(module: LinkedModule, config: string): LinkedModule {
    const next = JSON.stringify(config);
    const at = module.code.indexOf(literal);
    const moved = (offset: number) =>
      offset > at ? offset + next.length - literal.length : offset;
    return {
      ...module,
      code: module.code.replace(literal, () => next),
      edits: module.edits.map((edit) => ({
        ...edit,
        start: moved(edit.start),
        end: moved(edit.end),
      })),
    };
  }
  return (config: string) => new Map(holders.map((each) => [each.id, withText(each, config)]));
}

/** A viz that fetches the file gets its present text. */
function answerForConfig(access: FileAccess, textNow: () => string): void {
  const [fetchOther, addressOfOther] = [access.fetch.bind(access), access.addressOf.bind(access)];
  const isConfig = (paths: string[]) => paths.find((path) => access.has(path)) === CONFIG;
  const headers = { 'content-type': 'application/json' };
  access.fetch = async (paths, ...rest) =>
    isConfig(paths) ? new Response(textNow(), { headers }) : fetchOther(paths, ...rest);
  access.addressOf = (paths, ...rest) =>
    isConfig(paths)
      ? `data:application/json;charset=utf-8,${encodeURIComponent(textNow())}`
      : addressOfOther(paths, ...rest);
}
