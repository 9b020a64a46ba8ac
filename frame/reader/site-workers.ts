// A worker asks for files past its page. So it starts with a script that knows where they are.
import { revokeLater, starterOf } from '../run/files/worker-starter.ts';
import type { SiteFiles } from './site-files.ts';

/** The name of the channel on which this page's workers tell the addresses that they have loaded. */
export const LOADED = `vizframe:loaded:${performance.timeOrigin}`;

export function steerWorkers(files: SiteFiles): void {
  const { revokeObjectURL } = URL;
  const started = new Set<string>();
  URL.revokeObjectURL = (url) => void (started.delete(url) ? revokeLater : revokeObjectURL)(url);

  function steered(href: string, options?: WorkerOptions): string {
    const { roots, addresses } = files;
    started.add(href);
    return starterOf(href, options, { roots, addresses, channel: LOADED });
  }

  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      const script = new URL(url, document.baseURI);
      const isOwn = script.origin === origin && origin !== 'null';
      super(isOwn ? steered(script.href, options) : url, options);
    }
  };
}
