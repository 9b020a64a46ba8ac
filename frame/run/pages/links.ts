import type { FileAccess } from '../files/requests.ts';

/** The link that an event has happened in, be that in a shadow root. */
export function linkOf(event: Event): HTMLAnchorElement | undefined {
  return event.composedPath().find((each) => each instanceof HTMLAnchorElement);
}

/** Makes links to the viz's files work as they do on a static server. */
export function handleLinks(access: FileAccess): void {
  /** A browser takes a download past the service worker. */
  function download(link: HTMLAnchorElement): boolean {
    const url = link.getAttribute('href') ?? '';
    const paths = link.hasAttribute('download') ? access.pathsOf(url) : [];
    if (paths.length === 0) return false;
    void access.fetch(paths, url).then(async (response) => {
      if (!response.ok) throw new Error(`The viz has no file "${paths[0]}" to download.`);
      const href = URL.createObjectURL(await response.blob());
      const name = link.download || paths[0]!.replace(/.*\//, '');
      Object.assign(document.createElement('a'), { href, download: name }).click();
    });
    return true;
  }

  addEventListener('click', (event) => {
    const link = linkOf(event);
    const url = link?.getAttribute('href');
    if (event.defaultPrevented || !link || !url) return;
    if (download(link) || access.follow(url, link.target)) event.preventDefault();
  });

  // The click on a link that is not in the document never gets to the window.
  const { click } = HTMLElement.prototype;
  HTMLAnchorElement.prototype.click = function () {
    if (this.isConnected || !download(this)) click.call(this);
  };
}

/** Offers `follow` each address that a script goes to, in a browser that tells of those. */
export function followNavigations(follow: FileAccess['follow']): void {
  window.navigation?.addEventListener('navigate', (event) => {
    const { destination, cancelable, downloadRequest, formData } = event;
    if (destination.sameDocument || !cancelable || downloadRequest !== null || formData) return;
    if (follow(destination.url, '')) event.preventDefault();
  });
}
