import type { Activity } from '../activity.ts';
import type { App } from './app.ts';

interface Mount {
  target: Node;
  call: number;
  unmount(): void;
}

/** The components of UI frameworks that `main` has mounted. Each call would add another copy. */
export class Mounts {
  readonly #app: App;
  readonly #activity: Activity;
  readonly #mounts = new Set<Mount>();

  constructor(app: App, activity: Activity) {
    this.#app = app;
    this.#activity = activity;
  }

  hasAnyIn(container: Node): boolean {
    return [...this.#mounts].some(({ target }) => container.contains(target));
  }

  unmountIn(container: Node): void {
    this.#unmount(({ target }) => container.contains(target));
  }

  /** Unmounts what an earlier call of `main` mounted on `target`. Hand the result the next unmount. */
  replace(target: Node): (unmount: () => void) => void {
    const call = this.#app.calls;
    this.#unmount((old) => old.call !== call && (old.target === target || !old.target.isConnected));
    const { owner } = this.#activity;
    return (unmount) => {
      if (this.#app.drawings.length > 0 && !owner && target?.isConnected)
        this.#mounts.add({ target, call, unmount });
    };
  }

  #unmount(isWanted: (mount: Mount) => boolean): void {
    for (const mount of [...this.#mounts].filter(isWanted)) {
      this.#mounts.delete(mount);
      mount.unmount();
    }
  }
}
