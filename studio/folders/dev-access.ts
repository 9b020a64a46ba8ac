// A folder through `vizframe dev`, whose side of this is cli/dev/folder-server.ts.
import { hashOf } from '../../runtime/base/hash.ts';
import { encodePath } from '../../runtime/base/path.ts';
import { siteUrl } from '../site.ts';
import { StudioError, phrase } from '../texts/index.ts';
import { type FolderAccess, Refusal } from './folder.ts';

const NO_CONTENT = 204;
const CONFLICT = 409;
const PRECONDITION_FAILED = 412;

export function devAccess(root: string): FolderAccess {
  async function ask(path: string, init?: RequestInit): Promise<Response> {
    const response = await fetch(new URL(root + encodePath(path), siteUrl), init).catch((cause) => {
      throw new StudioError(phrase('site.devSilent'), { cause });
    });
    if (response.ok || response.status === PRECONDITION_FAILED) return response;
    const Failure = response.status === CONFLICT ? Refusal : StudioError;
    throw new Failure({ english: await response.text() });
  }
  const change = async (path: string, init: RequestInit) => (await ask(path, init)).ok;

  return {
    async read(path) {
      const response = await ask(path);
      if (response.status === NO_CONTENT) return undefined;
      return new Uint8Array(await response.arrayBuffer());
    },
    async replace(path, expected, next) {
      const hash = expected && (await hashOf(expected));
      const headers = hash ? { 'if-match': `"${hash}"` } : undefined;
      return change(path, { method: next ? 'PUT' : 'DELETE', headers, body: next as BodyInit });
    },
    makeFolder: (path) => change(path, { method: 'MKCOL' }),
    move: (from, to) => change(from, { method: 'MOVE', headers: { destination: encodePath(to) } }),
  };
}
