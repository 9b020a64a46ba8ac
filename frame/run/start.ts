import type { Boot } from './boot.ts';
import { firstAddress } from './pages/address.ts';
import type { FramedPage } from './pages/framed-page.ts';
import { Channel, type Methods } from './protocol/channel.ts';
import { HELLO } from './protocol/messages.ts';

/** Runs the page that this document came with. */
export function start<Remote extends Methods<Remote>>(
  boot: Boot,
  open: (host: Channel<Remote> | undefined) => FramedPage,
): void {
  const methods = {};
  const page = open(connect<Remote>(boot.base, methods));
  Object.assign(methods, page.methods);
  page.runAt(firstAddress(boot));
}

/** Greets the embedding page, which can then call whatever is in `methods`. */
export function connect<Remote extends Methods<Remote>>(base: string, methods: object) {
  // One page of a viz can hold another.
  const isNested = frameElement && Reflect.get(parent, '__vizframe')?.base === base;
  if (parent === window || isNested) return undefined;
  const { port1, port2 } = new MessageChannel();
  // Any origin: the parent made this page, or has been given it, and the greeting holds nothing.
  parent.postMessage(HELLO, '*', [port2]);
  return new Channel<Remote>(port1, methods);
}
