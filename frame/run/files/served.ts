import { encodePath, pathsForUrl } from '../../../runtime/base/path.ts';
import { channelName, missesChannelName } from '../../../runtime/build/stored.ts';
import { isPackageUrl } from '../../../runtime/packages/sources.ts';
import type { Boot } from '../boot.ts';
import type { Frame } from '../frame.ts';
import { assetIn } from '../modules/assets.ts';
import { followNavigations } from '../pages/links.ts';
import type { FileAccess } from './requests.ts';
import { starterOf } from './worker-starter.ts';

/** The service worker answers for the files. */
export function servedAccess({ host, usedFiles, reporter }: Frame, boot: Boot): FileAccess {
  const { base } = boot;
  const nativeFetch = fetch;
  const variants = new Set(boot.variants);
  const copy = base.split('/').at(-2)!;
  const name = channelName(copy);
  /** Resolves once the page has stored the edits that this frame knows of. */
  let stored: Promise<void> | undefined = Promise.resolve();

  // Held for the document's life: it keeps the copy from being cleaned up, in a tab of its own too.
  void navigator.locks
    ?.request(name, { mode: 'shared' }, () => new Promise(() => {}))
    .catch(() => {});

  new BroadcastChannel(name).onmessage = ({ data }) => usedFiles.noteLoad(data);
  new BroadcastChannel(missesChannelName(copy)).onmessage = ({ data }) => usedFiles.noteMiss(data);

  let leavingFor: string | undefined;
  /** To a viz, its root is that of the site. A navigation from there would go past the worker. */
  function follow(written: string, target: string): boolean {
    if (!URL.canParse(written, document.baseURI) || written.startsWith('#')) return false;
    const { href } = new URL(written, document.baseURI);
    const root = `${location.origin}/`;
    if (!href.startsWith(root) || href.startsWith(new URL('..', base).href)) return false;
    if (href === leavingFor) return false;
    const own = base + href.slice(root.length);
    // Any other address is one of the site around the viz.
    void nativeFetch(own, { method: 'HEAD' }).then(({ ok }) => {
      const isOwn = ok || own === base || boot.plan.isRouted;
      open(isOwn ? own : (leavingFor = href), target || '_self');
    });
    return true;
  }
  followNavigations(follow);

  return {
    follow,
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
      const { href } = new URL(url, document.baseURI);
      if (!forWorker || href.startsWith(base)) return url;
      return isPackageUrl(url) ? starterOf(href, forWorker) : base + encodePath(path);
    },
    async fetch(_paths, input, init) {
      await (stored ??= host?.ask('flush').catch(() => {}));
      return nativeFetch(input, init);
    },
    // Those of another page, and all in a tab of its own, come by way of the worker.
    asset: async (id) =>
      ((await host?.ask('borrow', id)) as Uint8Array | undefined) ??
      assetIn(await nativeFetch(base + id)),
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
}
