import type { Leftover } from '../swapping/plan-swap.ts';
import type { Effects, Origin } from './effects.ts';
import { after } from './hooks.ts';

/** What is left, unless it is a library's own doing, or its module sees to it. */
export function leftoverOf(
  reason: Leftover['reason'],
  { owner, byMain, callers }: Origin,
): Leftover[] {
  if (owner ? owner.retired || owner.handlesSwaps : !byMain && callers.length === 0) return [];
  return [{ reason, owner: owner?.id, callers: callers.map(({ id }) => id) }];
}

/** Notes what the viz's code has left in the page that a swap could not take back. */
export class Leftovers {
  /** The canvases that a GPU draws on. */
  readonly scenes = new WeakSet<Node>();

  readonly #effects: Effects;
  /** The newest of each kind, from each source. */
  readonly #all = new Map<string, () => Leftover[]>();

  constructor(effects: Effects) {
    this.#effects = effects;
  }

  get present(): Leftover[] {
    return [...this.#all.values()].flatMap((find) => find());
  }

  /** Says that the code which is running now leaves something. */
  note(reason: Leftover['reason'], isThere = () => true): void {
    const origin = this.#effects.origin();
    const find = () => leftoverOf(reason, origin);
    this.#all.set(JSON.stringify(find()), () => (isThere() ? find() : []));
  }

  watchWindow(): void {
    after(CustomElementRegistry.prototype, 'define', () => this.note('custom-element'));
    after(HTMLCanvasElement.prototype, 'getContext', ([kind], canvas) => {
      if (!/webg/.test(String(kind))) return;
      this.scenes.add(canvas);
      // Libraries make a canvas of their own, once, to see what the browser can do.
      this.note('context', () => canvas.isConnected);
    });
    window.AudioContext &&= new Proxy(AudioContext, {
      construct: (...args) => {
        const context: AudioContext = Reflect.construct(...args);
        this.note('context', () => context.state !== 'closed');
        return context;
      },
    });
  }
}
