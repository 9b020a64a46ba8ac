import { vizError } from '../../runtime/base/diagnostic.ts';
import { cloneable } from './app/clone.ts';
import { watchHeight } from './app/height.ts';
import { portable, withSaved, withUnseen } from './app/state.ts';
import type { Frame } from './frame.ts';
import type { ToolName, FrameMethods } from './protocol/messages.ts';

/** What the page can do with the running app. */
export function frameMethods(frame: Frame): FrameMethods {
  const { host, app, reporter, activity } = frame;
  let isWatchingHeight = false;
  // A mistake in `main` is the viz's, not that of the page that set the state.
  const set = (state: unknown) => reporter.guard(() => app.replaceState(state));

  return {
    ping() {},
    use: toolsFor(frame),
    watch({ state, resize }) {
      app.sendState(state);
      if (resize && !isWatchingHeight) watchHeight((height) => host?.tell('resize', height));
      isWatchingHeight ||= resize;
    },
    getState: (isPortable) => (isPortable ? portable : cloneable)(app.state),
    setState: (next) => set(withUnseen(app.state, next)),
    mergeState: (saved) => set(withSaved(app.state, saved)),
    async call(name, args) {
      const exported = Object.hasOwn(app.exports, name) && app.exports[name];
      activity.onRun?.();
      if (typeof exported === 'function') return exported(...args);
      throw vizError('no-export', `The entry exports no function "${name}".`);
    },
  };
}

type Tool = (frame: Frame, argument: unknown) => unknown;

/** Gives the function that runs a tool: a module that the page sends when asked. */
function toolsFor(frame: Frame): FrameMethods['use'] {
  const tools: Partial<Record<ToolName, Tool>> = {};
  return async (name, argument) => {
    if (!tools[name]) {
      const code = new Blob([await frame.host!.ask('tool', name)], { type: 'text/javascript' });
      const loaded = await import(URL.createObjectURL(code));
      tools[name] ??= loaded[name];
    }
    return tools[name]!(frame, argument);
  };
}
