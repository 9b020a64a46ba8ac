import {
  pagesChannelName,
  type PageAnswer,
  type PageRequest,
  type Question,
  type TabAnswer,
} from '../runtime/build/stored.ts';

/** Asks the tab that runs a copy for what is not stored. The answer is empty if that tab is gone. */
export function askTab(copy: string, question: Question): Promise<TabAnswer> {
  const name = pagesChannelName(copy);
  const channel = new BroadcastChannel(name);
  const waiting = new AbortController();
  const request: PageRequest = { ...question, id: crypto.randomUUID() };
  return new Promise<TabAnswer>((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<PageAnswer>) => {
      if (data.id === request.id && 'page' in data) resolve(data);
    };
    channel.postMessage(request);
    navigator.locks.request(name, { signal: waiting.signal }, () => resolve({})).catch(() => {});
  }).finally(() => {
    channel.close();
    waiting.abort();
  });
}
