// Decides when a timer, a listener, an observer or a library's stylesheet has to end.
//
// - One that a module started as it ran ends when that module is replaced.
// - One that each call of `main` starts ends at a swap.
// - One that was started once, as behind a test of `state`, would not be started again. So it goes
//   on while its code is unchanged. If that has changed, only a new page can run the new code.
// - A library may start one only once for all its users, so it counts as such until it is repeated.
import type { Activity } from '../../run/activity.ts';
import type { App } from '../../run/app/app.ts';
import { isPlainObject } from '../../run/app/clone.ts';
import type { Instance } from '../../run/modules/instance.ts';
import type { Stacks } from '../../run/reporting/stack.ts';
import type { Versions } from '../modules/versions.ts';
import { CallSite, type Call } from './call-site.ts';

/** Why an effect exists. What its callback starts has the same cause: a loop is one thing. */
export type Cause = { owner: Instance } | { site: CallSite; generation: number; byMain: boolean };

export interface Origin {
  /** The module whose top-level code has led to this. */
  owner: Instance | undefined;
  byMain: boolean;
  /** The viz's modules in the stack, innermost first. */
  callers: Instance[];
}

export interface Effect {
  cause: Cause;
  callback?: unknown;
  end(): void;
  /** For an effect that has ended by itself. */
  forget(): void;
}

type Unowned = Omit<Effect, 'cause'> & { cause: Extract<Cause, { site: CallSite }> };

export class Effects {
  readonly activity: Activity;
  readonly #app: App;
  readonly #modules: Versions;
  readonly #stacks: Stacks;
  readonly #unowned = new Set<Unowned>();
  readonly #sites = new Map<string, CallSite>();
  /** Counts the versions of the code that have been tried. */
  #generation = 0;
  /** The sites that this generation has reached. */
  #reached = new Set<CallSite>();
  /** The last call of `main` by older code, unless that changed what the next one will find. */
  #lastCall = 0;
  #callWithTraces = 0;
  /** The last call, if its generation was dropped. */
  #failedCall = -1;

  constructor(activity: Activity, app: App, modules: Versions, stacks: Stacks) {
    this.activity = activity;
    this.#app = app;
    this.#modules = modules;
    this.#stacks = stacks;
  }

  /**
   * Says why something of this kind is being started. There is no cause if the viz has no part in
   * that, or if a library does it and `ofLibraries` is not set.
   */
  causeOfCall(kind: string, ofLibraries = false): Cause | undefined {
    const locations = this.#stacks.locationsIn(ofLibraries ? deepStack() : new Error().stack);
    const caller = this.#stacks.instanceAt(locations[0]);
    const isDirect = !!caller;
    if (!isDirect && !ofLibraries) return undefined;
    const { context, owner } = this.activity;
    // As a library may, a helper may add a listener only for the first module that asks.
    const isByHelper = ofLibraries && owner?.hasRun === false && caller !== owner;
    // Only the causes that are made here become contexts.
    if (isDirect && !isByHelper && typeof context === 'object') return context as Cause;
    const calls = locations.flatMap((location): Call[] => {
      const instance = this.#stacks.instanceAt(location);
      return instance ? [{ instance, location }] : [];
    });
    if (calls.length === 0) return undefined;

    const key = kind + calls.map(({ location }) => Object.values(location)).join();
    const site = this.#sites.get(key) ?? new CallSite(kind, calls, isDirect, this.#app.calls);
    this.#sites.set(key, site);
    const byMain = context === 'main';
    if (byMain) site.lastReachedByMain = this.#app.current!.lastCall;
    // Such as an old `main` that goes on after an `await`.
    if (!byMain && this.#isOld(site)) return { site, generation: -1, byMain };
    site.isOver = false;
    this.#reached.add(site);
    return { site, generation: this.#generation, byMain };
  }

  /** Who is behind the code that is running now, be that a library's. */
  origin(): Origin {
    const locations = this.#stacks.locationsIn(deepStack());
    const context = this.activity.context;
    const callers = locations.flatMap((location) => this.#stacks.instanceAt(location) ?? []);
    const byMain = context === 'main' || (!!context && 'byMain' in context && context.byMain);
    return { owner: this.activity.owner, byMain, callers };
  }

  /** Whether the caller is a module of the viz, or of one of its plugins. */
  isCalledByViz(): boolean {
    return this.#modules.byUrl.has(this.#stacks.locationsIn(new Error().stack)[0]?.url ?? '');
  }

  /** Keeps an effect until it has to end, and then calls `cancel`. */
  track(cause: Cause, cancel: () => void, callback?: unknown): Effect {
    const effect: Effect = {
      cause,
      callback,
      end: () => {
        effect.forget();
        cancel();
      },
      forget: () => {
        if ('owner' in cause) cause.owner.endings.delete(effect.end);
        this.#unowned.delete(effect as Unowned);
      },
    };
    if ('owner' in cause) cause.owner.endings.add(effect.end);
    else this.#unowned.add(effect as Unowned);
    // A person's click still gets its answer, even from an old handler.
    const isOver =
      'owner' in cause
        ? cause.owner.retired
        : cause.site.isOver &&
          cause.generation !== this.#generation &&
          !(window.event instanceof UIEvent);
    if (isOver) queueMicrotask(effect.end);
    return effect;
  }

  /**
   * Call it as `main` is called, and what it returns when that has. A `main` that writes into its
   * state or makes a global may be noting that it has started something.
   */
  watchCall(state: unknown): () => void {
    const call = this.#app.calls;
    const traces = () => [
      Object.keys(window).length,
      ...(isPlainObject(state) ? Object.values(state) : []),
    ];
    const before = traces();
    return () => {
      if (traces().some((each, index) => !Object.is(each, before[index])))
        this.#callWithTraces = call;
    };
  }

  /** Call it before newer code runs. */
  nextGeneration(): void {
    this.#generation++;
    this.#reached = new Set();
    const { calls } = this.#app;
    if (calls !== this.#failedCall)
      this.#lastCall = calls === this.#callWithTraces ? Infinity : calls;
    this.#failedCall = -1;
  }

  /** Ends what this generation's calls of `main` have started, since their picture is not kept. */
  dropCalls(): void {
    for (const effect of this.#unowned)
      if (effect.cause.generation === this.#generation && effect.cause.byMain) effect.end();
    for (const site of this.#reached) if (site.lastReachedByMain > 0) this.#reached.delete(site);
    if (this.#failedCall !== -1) this.#failedCall = this.#app.calls;
  }

  /** Ends what the newest code has started, since it has failed. Older code is as it was. */
  dropGeneration(): void {
    for (const effect of this.#unowned)
      if (effect.cause.generation === this.#generation) this.#end(effect);
    this.#generation++;
    this.#reached = new Set();
    this.#failedCall = this.#app.calls;
  }

  /** Once a new `main` has returned, ends what is sure to be of the old one's last call. */
  endRepeated(): void {
    for (const effect of this.#older(true)) {
      const { site } = effect.cause;
      if (site.isDirect && !this.#isStartedOnce(site) && this.#isReplaced(site.calls[0]!))
        this.#end(effect);
    }
  }

  /**
   * Once the new code is at rest, ends what it has started again or done away with. Says false if an
   * effect may be out of date, or may be missed.
   */
  settle(hasRedrawn: boolean): boolean {
    let isSure = true;
    for (const effect of this.#older(hasRedrawn)) {
      const { site } = effect.cause;
      const isIntact = site.isIntact(this.#modules, effect.callback);
      const isRepeated = [...this.#reached].some(
        (next) =>
          next.kind === site.kind && next.id === site.id && (next.text === site.text || !isIntact),
      );
      // A component's effects have clean-ups of their own.
      const mayBeOnce = !hasRedrawn || !site.isDirect || this.#isStartedOnce(site);
      if (isRepeated || !isIntact) this.#end(effect);
      if (!isRepeated && hasRedrawn) isSure &&= isIntact === mayBeOnce;
    }
    return isSure;
  }

  /** For a viz that is no longer shown, once its modules have been retired. */
  endAll(): void {
    this.#generation++;
    for (const effect of this.#unowned) this.#end(effect);
  }

  /** The effects that older code started, and that the swap bears on. */
  #older(hasRedrawn: boolean): Unowned[] {
    return [...this.#unowned].filter(({ cause: { site, generation, byMain } }) => {
      if (generation === this.#generation || !(site.isDirect || hasRedrawn)) return false;
      return (hasRedrawn && (byMain || this.#reached.has(site))) || this.#isOld(site);
    });
  }

  #end(effect: Unowned): void {
    const { site } = effect.cause;
    site.isOver = this.#isOld(site);
    effect.end();
  }

  #isStartedOnce({ firstReached, lastReachedByMain }: CallSite): boolean {
    return firstReached < this.#lastCall && lastReachedByMain < this.#lastCall;
  }

  #isOld({ calls }: CallSite): boolean {
    return calls.some((call) => this.#isReplaced(call));
  }

  #isReplaced({ instance }: Call): boolean {
    return this.#modules.isReplaced(instance);
  }
}

/** Chromium stops at ten calls, and a library can be deeper than that. */
function deepStack(): string | undefined {
  const limit = Reflect.get(Error, 'stackTraceLimit');
  Reflect.set(Error, 'stackTraceLimit', 40);
  const { stack } = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return stack;
}
