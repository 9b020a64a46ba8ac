import { messageOf } from '../../runtime/diagnostics/diagnostic.ts';
import { LIMITS } from '../../runtime/files/limits.ts';
import type { Download } from '../../runtime/packages/crawl.ts';
import { memo } from '../memo.ts';
import { progress } from '../terminal.ts';
import { parseAddress } from './address.ts';
import { installedNear, installRoot } from './installed.ts';
import { LocalCdn, type Answer } from './local-cdn.ts';
import { ESM_SH, onMirror } from './mirror.ts';

const TIMEOUT = 120_000;
// esm.sh and font services choose what to send by the browser that asks.
const USER_AGENT =
  'Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko) Chrome/110.0.0.0 Safari/537.36';

/** Gives the way to download for a viz in a folder: from installed packages, or else the network. */
export function downloader(mirror: string | undefined): (folder: string) => Download {
  const fromNetwork = memo(String, (url: string) => fetchFile(url, mirror));
  return memo(installRoot, (folder: string) => {
    const local = new LocalCdn(installedNear(folder));
    return memo(String, async (url: string) => (await local.answer(url)) ?? fromNetwork(url));
  });
}

async function fetchFile(url: string, mirror: string | undefined): Promise<Answer> {
  const source = onMirror(url, mirror);
  const { host } = new URL(source);
  progress(`Downloading ${source}`);
  const init = { headers: { 'user-agent': USER_AGENT }, signal: AbortSignal.timeout(TIMEOUT) };
  const response = await fetch(source, init).catch((thrown: Error) => {
    throw new Error(`${host} cannot be reached (${messageOf(thrown.cause ?? thrown)}).`);
  });
  if (!response.ok) throw new Error(`${host} answered ${response.status}.`);
  const type = response.headers.get('content-type') ?? 'application/octet-stream';
  return { url: finalAddress(url, response, mirror), type, bytes: await readBody(response) };
}

/** The address that answered, as the CDN itself would name it. */
function finalAddress(url: string, response: Response, mirror: string | undefined): string {
  if (mirror && onMirror(url, mirror) !== url) {
    return parseAddress(url)?.kind === 'file' ? url : response.url.replace(mirror, ESM_SH);
  }
  // jsDelivr does not redirect a range, but says what it chose.
  const version = response.headers.get('x-jsd-version');
  const inPath = /(?<=\/npm\/(?:@[^/]+\/)?[^/@]+)(@[^/]*)?(?=\/.)/;
  return version ? response.url.replace(inPath, `@${version}`) : response.url;
}

async function readBody({ body }: Response): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > LIMITS.fileBytes)
      throw new Error('It is larger than the limit of 100 MB.');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
