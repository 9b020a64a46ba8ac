import { MOST_HOSTED } from '../../runtime/base/packed-wasm.ts';
import { addHostFiles, AS_BYTES } from '../../runtime/project/site/host-files.ts';
import type { Site } from '../../runtime/project/site/site.ts';
import type { OutputFolder } from '../output.ts';
import { siteKit } from '../shipped.ts';
import { say, sizeText } from '../terminal.ts';

const ATTRIBUTES = '.gitattributes';

/** Writes a finished site, with the files that hosts look for. */
export function writeSite(site: Site, output: OutputFolder): void {
  const forHosts = new Set(addHostFiles(site, siteKit()));
  for (const [path, content] of site.files) {
    if (forHosts.has(path))
      output.suggest(path, content, path === ATTRIBUTES ? withRule : undefined);
    else output.write(path, content);
  }
  const large = [...site.files].filter(([, { length }]) => length > MOST_HOSTED);
  if (large.length === 0) return;
  const names = large.map(([path, { length }]) => `${path} (${sizeText(length)})`);
  say(`Some hosts, such as Cloudflare Pages, take no file over 25 MiB: ${names.join(', ')}.`);
}

/** The user's own rules come later, and so win. */
function withRule(own: string): string {
  return /^\*\s+-text\s*$/m.test(own) ? own : AS_BYTES + own;
}
