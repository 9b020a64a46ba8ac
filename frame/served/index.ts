// The frame's script in served mode, where the service worker answers for the viz's files.
import { encodePath, pathsForUrl } from '../../runtime/files/path.ts';
import { channelName } from '../../runtime/formats/stored.ts';
import { start } from '../start.ts';

start(({ host, usedFiles, reporter }, boot) => {
  const { base } = boot;
  const nativeFetch = fetch;
  const variants = new Set(boot.variants);
  const name = channelName(base.split('/').at(-2)!);
  /** Resolves once the page has stored the edits that this frame knows of. */
  let stored: Promise<void> | undefined = Promise.resolve();

  // Held for the document's life: it keeps the copy from being cleaned up, in a tab of its own too.
  void navigator.locks
    ?.request(name, { mode: 'shared' }, () => new Promise(() => {}))
    .catch(() => {});

  new BroadcastChannel(name).onmessage = ({ data }) => usedFiles.noteLoad(data);

  return {
    pathsOf(written) {
      if (!URL.canParse(written, document.baseURI)) return [];
      const { href } = new URL(written, document.baseURI);
      const root = [base, new URL('..', base).href, `${location.origin}/`].find((each) =>
        href.startsWith(each),
      );
      return root ? pathsForUrl(href.slice(root.length)) : [];
    },
    has: (variant) => variants.has(variant),
    addressOf([path = ''], url, forWorker) {
      // A worker's script is looked up by its own address, which must be in the worker's scope.
      if (variants.has(path)) return `${base}${encodePath(path.replace(/\?linked$/, ''))}?linked`;
      return forWorker && url.startsWith('/') ? base + url.slice(1) : url;
    },
    async fetch(_paths, input, init) {
      await (stored ??= host?.ask('flush').catch(() => {}));
      return nativeFetch(input, init);
    },
    onSyncRequest(url) {
      const message = `In some browsers, a synchronous request cannot reach "${url}". Make it asynchronous, or use inline mode.`;
      reporter.warnOfCall('sync-request', message);
    },
    update(files) {
      stored = undefined;
      for (const [id, content] of files) {
        if (content === undefined) variants.delete(id);
        else if (id.endsWith('?linked')) variants.add(id);
      }
    },
  };
});
