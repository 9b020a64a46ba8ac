import { textOf } from '../../../runtime/base/content.ts';
import { messageOf } from '../../../runtime/base/diagnostic.ts';
import { once } from '../../../runtime/base/lazy.ts';
import { downloadAndKeep } from '../download.ts';

const texts = once<string>();

/** Downloads a compiler that is a file of a package, and keeps it for offline use. A page has one text for an address. */
export const fetchCompiler = (url: string): Promise<string> => texts(url, () => download(url));

async function download(url: string): Promise<string> {
  try {
    return textOf((await downloadAndKeep(url)).bytes);
  } catch (thrown) {
    throw new Error(
      `Cannot download the compiler ${url}. ${messageOf(thrown).replace(/\.?$/, '.')}`,
    );
  }
}
