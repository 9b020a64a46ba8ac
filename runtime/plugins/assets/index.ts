// Files that are imported for what they hold, and not as code. Without a query, that is an address.
import { isTextPath } from '../../base/content-type.ts';
import { contentOf, toBase64 } from '../../base/content.ts';
import { warning, type Diagnostic } from '../../base/diagnostic.ts';
import { encodingFor, namedEncodings } from '../../base/encodings/settings.ts';
import { lazy } from '../../base/lazy.ts';
import { extensionOf } from '../../base/path.ts';
import type { Loaded, SourceFile } from '../../link/loader.ts';
import type { Job, Plugin } from '../../link/plugin.ts';
import { defaultExport } from '../json/value-module.ts';

const textReader = lazy(() => import('../../base/encodings/read-text.ts'));

const UNCOMPILED = /\.(styl|stylus|mdx|astro|coffee|elm|pug|marko|riot|cts)$/i;

export const assets: Plugin = {
  name: 'assets',
  queries: /^(raw|url|inline)$/,
  importTypes: new Map([
    ['text', 'raw'],
    ['bytes', 'bytes'],
  ]),
  loadAs(query, file, job) {
    const { path } = file;
    if (query === 'raw')
      return isTextPath(path) ? defaultExport(file.text) : unknownText(job, file);
    if (query === 'bytes') return bytesModule(file);
    return { ...defaultExport(job.url(path)), diagnostics: query ? [] : uncompiled(path) };
  },
};

function bytesModule({ bytes }: SourceFile): Loaded {
  return {
    code: `export default Uint8Array.from(atob("${toBase64(bytes)}"), (byte) => byte.charCodeAt());`,
  };
}

/** The linker has read no file whose ending is not known to be that of text. */
async function unknownText({ viz }: Job, { path, bytes }: SourceFile): Promise<Loaded> {
  const content = contentOf(bytes);
  if (typeof content === 'string') return defaultExport(content.replace(/^\uFEFF/, ''));
  const named = encodingFor(path, namedEncodings(viz.files.get('package.json')));
  const { text, diagnostics } = await (await textReader()).readText(content, path, named);
  return { ...defaultExport(text), diagnostics };
}

function uncompiled(path: string): Diagnostic[] {
  const message =
    `vizframe does not compile ${extensionOf(path)} files, so this import gives only an address. ` +
    'Import its compiled form, or add ?url if the address is what you want.';
  return UNCOMPILED.test(path) ? [warning('unknown-format', message)] : [];
}
