// unpkg, after packages/unpkg-www/src/request-handler.tsx in unpkg/unpkg at 8db0bcf.
import { posix } from 'node:path';
import { exports as exported } from 'resolve.exports';
import { fileAnswer, isFile, notFound, split } from './registry.ts';

/** packages/unpkg-worker/src/lib/pkg-exports.ts: `exports` counts, even for a file that exists. */
function resolveExport(owner, subpath) {
  if (!subpath && owner.unpkg) return owner.unpkg;
  try {
    return exported(owner, `./${subpath}`.replace(/\/$/, ''), {
      unsafe: true,
      conditions: ['unpkg'],
    })[0];
  } catch {
    return subpath || owner.main || '';
  }
}

export function unpkg(find) {
  return async ({ pathname, search }) => {
    const { name, version, subpath } = split(decodeURIComponent(pathname).slice(1));
    const owner = find(name, version);
    if (!owner) return notFound(`Package not found: ${name}`);
    const path = posix.join('.', resolveExport(owner, subpath));
    const file = [path, `${path}.js`, posix.join(path, 'index.js')].find((each) =>
      isFile(owner, each),
    );
    if (!file) return notFound(`Not found: ${pathname}`);
    if (file === subpath && version === owner.version) return fileAnswer(owner, file);
    return { status: 302, headers: { location: `/${name}@${owner.version}/${file}${search}` } };
  };
}
