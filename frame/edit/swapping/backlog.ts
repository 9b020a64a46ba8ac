import { equal } from '../../../runtime/base/equal.ts';
import type { LinkedModule, Plan } from '../../../runtime/build/build.ts';
import type { LiveFrame } from '../live-frame.ts';
import type { Delta, NewPage } from '../protocol.ts';
import { canFollow } from './plan-swap.ts';

/** What has changed since the last swap that worked. A broken edit leaves it for the next. */
export class Backlog {
  readonly modules = new Set<string>();
  /** Files that code had read. If it does not read them again, it is showing their old contents. */
  readonly files = new Set<string>();
  hasStyles = false;
  /** Set once only a new page will do. */
  newPage: NewPage | undefined;
  /** The modules whose `main` a drag has had draw over an old picture. */
  readonly drawnOver = new Set<string>();

  readonly #frame: LiveFrame;

  constructor(frame: LiveFrame) {
    this.#frame = frame;
  }

  /** Takes in an edit. `followed` is the plan that the document follows now. */
  add({ modules, respaced, files, plan, isDragged }: Delta, followed: Plan): void {
    const before = this.#frame.modules.plan;
    if (!isDragged) for (const id of this.drawnOver) this.modules.add(id);
    if (this.#frame.traces.hasLostHead) this.needNewPage({ reason: 'page', keepsState: true });
    if (plan) this.#addPlan(plan, followed);
    for (const [id, module] of modules) this.#addModule(id, module, !!respaced?.has(id));
    if (respaced?.size) this.#frame.stacks.forgetPlaces();
    this.#addFiles([...files.keys()], [before, plan ?? before]);
  }

  /** One that empties the state wins: that state may hold what is out of date. */
  needNewPage(newPage: NewPage): void {
    if (this.newPage?.keepsState !== false) this.newPage = newPage;
  }

  #addPlan(next: Plan, followed: Plan): void {
    const { modules, importer } = this.#frame;
    if (!canFollow(followed, importer.packages, next))
      this.needNewPage({ reason: 'packages', keepsState: true });
    if (next.entries[0] !== modules.plan.entries[0]) this.modules.add(next.entries[0]!);
    modules.plan = next;
  }

  #addModule(id: string, module: LinkedModule | undefined, isRespaced: boolean): void {
    const old = this.#frame.modules.latest.get(id);
    this.#frame.modules.define(id, module, isRespaced);
    this.hasStyles ||= old?.css !== module?.css || !equal(old?.imports, module?.imports);
    const isOnlyCss = old && module && equal({ ...old, css: '' }, { ...module, css: '' });
    if (!isOnlyCss && !isRespaced) this.modules.add(id);
  }

  #addFiles(paths: string[], plans: Plan[]): void {
    const { modules, app, usedFiles } = this.#frame;
    const { readers, loaded } = usedFiles;
    const sheets = plans.flatMap((plan) => Object.values(plan.sheets));
    // Any module of a worker's can be behind the one that the frame saw it start with.
    const isLinked = (path: string) => /[?&]linked$/.test(path);
    const workers = paths.some(isLinked) ? [...readers.keys()].filter(isLinked) : [];

    for (const path of [...paths, ...workers]) {
      const isOnlyInSheet =
        sheets.some(({ files }) => files.includes(path)) &&
        ![...document.images].some(({ src }) => src.endsWith(path));
      // The browser would not ask for the same address again in this document.
      if (loaded.has(path) && !isOnlyInSheet)
        this.needNewPage({ reason: 'file', keepsState: true });
      for (const id of readers.get(path) ?? []) {
        if (id !== undefined && modules.latest.has(id)) this.modules.add(id);
        else if (app.entry) this.modules.add(modules.plan.entries[0]!);
        else this.needNewPage({ reason: 'file', keepsState: false });
        this.files.add(path);
      }
      readers.delete(path);
    }
  }
}
