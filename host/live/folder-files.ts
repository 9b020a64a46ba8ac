// The files of a viz that runs from a folder on a static host.
import { isTextPath } from '../../runtime/base/content-type.ts';
import { ownContent, textOf, type Content } from '../../runtime/base/content.ts';
import type { Diagnostic } from '../../runtime/base/diagnostic.ts';
import { toServed, type Served } from '../../runtime/base/encoded.ts';
import { fileTooLarge, LIMITS } from '../../runtime/base/limits.ts';
import { encodePath } from '../../runtime/base/path.ts';
import { isFallbackPage } from './fallback-page.ts';

/** A file of the folder at `filesUrl`, or undefined if the host does not give it. */
export async function fetchFromFolder(
  filesUrl: string,
  path: string,
): Promise<Content | undefined> {
  const url = filesUrl + encodePath(path);
  const response = await fetch(url).catch(() => {});
  const isPage = /\.html?$/i.test(path);
  // Hosts answer for a folder with its index, and some answer for anything with their own.
  const isMistyped = !isPage && response?.headers.get('content-type')?.includes('html');
  if (!response?.ok || isMistyped) return undefined;
  if (Number(response.headers.get('content-length')) > LIMITS.fileBytes) throw fileTooLarge(path);
  const bytes = new Uint8Array(await response.arrayBuffer());
  return isPage && (await isFallbackPage(url, textOf(bytes))) ? undefined : ownContent(path, bytes);
}

/** The same for running code, which needs a text's encoding with it. A guess goes to `report`. */
export async function serveFile(
  filesUrl: string,
  path: string,
  report: (diagnostic: Diagnostic) => void,
): Promise<Served | undefined> {
  const content = await fetchFromFolder(filesUrl, path);
  if (typeof content !== 'object' || !isTextPath(path)) return content && toServed(path, content);
  const { readInProject } = await import('../../runtime/base/encodings/read-text.ts');
  const manifest = await fetchFromFolder(filesUrl, 'package.json');
  const { encoding, diagnostics } = await readInProject(content, path, manifest);
  for (const diagnostic of diagnostics) report({ ...diagnostic, file: path });
  return { content, encoding };
}
