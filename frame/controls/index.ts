// What the page can do to a viz that is running. This is the second of the frame's two scripts.
import { vizError } from '../../runtime/diagnostics/diagnostic.ts';
import { watchHeight } from '../app/height.ts';
import { portableState, replaceState, restoreState } from '../app/state.ts';
import { app, cloneable, weight } from '../internals.ts';
import type { Controls } from '../protocol/messages.ts';
import { swap } from '../swapping/swap.ts';

const controls: Controls = {
  swap: async (delta) => ({ outcome: await swap(delta), weight }),
  watchHeight,
  getState: () => cloneable(app.state),
  setState: replaceState,
  async call(name, args) {
    const exported = Object.hasOwn(app.exports, name) && app.exports[name];
    if (typeof exported === 'function') return exported(...args);
    throw vizError('no-export', `The entry exports no function "${name}".`);
  },
  portableState,
  restoreState,
};

Object.assign(document.currentScript!, { controls });
