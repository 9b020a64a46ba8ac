// A working copy on another origin. A hidden frame of that origin does the storing.
import { Channel } from '../../../frame/run/protocol/channel.ts';
import type { AnswerWorker, Copy } from './copy.ts';

/** What the embedding page posts to dist/sandbox.html, with a port for the methods of `Copy`. */
export interface SandboxGreeting {
  vizframe: 'open-copy-v1';
  copy: string;
}

/** How long a frame gets to delete its copy. If it cannot, the next one does. */
const PARTING = 1000;

const parting = new Set<() => void>();

export function sandboxCopy(sandboxUrl: URL, name: string, answer: AnswerWorker): Copy {
  // A viz that hangs holds up its site's process, which ends only when all its frames are gone.
  for (const remove of parting) remove();

  const { port1, port2 } = new MessageChannel();
  const channel = new Channel<Copy>(port1, { answer });
  const iframe = document.createElement('iframe');
  iframe.sandbox = 'allow-scripts allow-same-origin';
  iframe.src = new URL('sandbox.html', sandboxUrl).href;
  const greeting: SandboxGreeting = { vizframe: 'open-copy-v1', copy: name };
  iframe.addEventListener(
    'load',
    () => iframe.contentWindow?.postMessage(greeting, sandboxUrl.origin, [port2]),
    { once: true },
  );

  // Out of the way of the page's own selectors and layout.
  const holder = document.createElement('span');
  holder.style.display = 'none';
  holder.attachShadow({ mode: 'closed' }).append(iframe);
  document.documentElement.append(holder);

  function remove(): void {
    parting.delete(remove);
    channel.close();
    holder.remove();
  }

  return {
    serve: () => channel.ask('serve'),
    write: (records, whole) => channel.ask('write', records, whole),
    release() {
      parting.add(remove);
      setTimeout(remove, PARTING);
      return channel.ask('release').finally(remove);
    },
  };
}
