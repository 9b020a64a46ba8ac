// What the page came with, and the way to the embedding page.
import { INLINE_BASE, type LinkedModule } from '../runtime/link/linked.ts';
import type { Boot } from '../runtime/page/document.ts';
import { Channel } from './protocol/channel.ts';
import { HELLO, type FrameMethods, type HostMethods } from './protocol/messages.ts';

const script = document.currentScript!;
const data = script.previousElementSibling!;

export const [boot, ...bootModules] = JSON.parse(data.textContent) as [Boot, ...LinkedModule[]];

data.remove();
script.remove();

/** The URL of the viz's root. */
export const base = boot.base ?? INLINE_BASE;

/** The page's own timer, which no swap cancels. */
export const later = setTimeout.bind(window);

/** Undefined in a tab of its own. */
export let host: Channel<HostMethods> | undefined;

export function connect(methods: FrameMethods): void {
  if (parent === window) return;
  const { port1, port2 } = new MessageChannel();
  host = new Channel(port1, methods);
  // Any origin: the parent made this page, or has been given it, and the greeting holds nothing.
  parent.postMessage(HELLO, '*', [port2]);
}

/** Returns a function that runs `task` once after the present code, however often it is called. */
export function coalesced(task: () => void): () => void {
  let queued = false;
  return () => {
    if (queued) return;
    queued = true;
    queueMicrotask(() => {
      queued = false;
      task();
    });
  };
}
