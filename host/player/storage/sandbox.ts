// The script of dist/sandbox.html: it keeps one working copy for the page that embeds it.
import { Channel } from '../../../frame/run/protocol/channel.ts';
import { channelName, COPY_NAME } from '../../../runtime/build/stored.ts';
import { localCopy, type AnswerWorker } from './copy.ts';
import type { SandboxGreeting } from './sandbox-copy.ts';

addEventListener(
  'message',
  async ({ source, data, ports: [port] }: MessageEvent<Partial<SandboxGreeting> | null>) => {
    const name = data?.vizframe === 'open-copy-v1' && String(data.copy);
    if (source !== parent || !port || !name || !COPY_NAME.test(name)) return;
    // The port reaches this one copy, and only if it is nobody else's.
    const isFree = navigator.locks?.request(channelName(name), { ifAvailable: true }, Boolean);
    try {
      if (!(await isFree)) throw new Error('The sandbox cannot keep this viz.');
      const answer: AnswerWorker = (question) => page.ask('answer', question);
      const page: Channel<{ answer: AnswerWorker }> = new Channel(
        port,
        localCopy(new URL('.', location.href), name, answer),
      );
    } catch (thrown) {
      const refuse = () => Promise.reject(thrown);
      void new Channel(port, { serve: refuse, write: refuse, release() {} });
    }
  },
);
