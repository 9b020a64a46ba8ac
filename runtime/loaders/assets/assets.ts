// Files that are imported for what they hold, and not as code. Loaded only for a viz that has one.
import { toBase64 } from '../../files/content.ts';
import { extensionOf } from '../../files/path.ts';
import type { Job } from '../../link/job.ts';
import { linkStylesheet } from '../css/stylesheet.ts';
import type { Loaded, SourceFile } from '../loader.ts';

export { linkStylesheet };

const defaultExport = (value: unknown): Loaded => ({
  code: `export default ${JSON.stringify(value)};`,
});

/** Loads a file as its query says. Without one, the module gives the file's address. */
export function loadAsset(job: Job, file: SourceFile, query?: string): Loaded {
  const css = () => linkStylesheet(job, file.path, file.text).css;
  switch (query) {
    case 'raw':
      return defaultExport(file.text);
    case 'inline':
      return defaultExport(extensionOf(file.path) === '.css' ? css() : job.url(file.path));
    case 'sheet':
      return {
        code: `const sheet = new CSSStyleSheet(); sheet.replaceSync(${JSON.stringify(css())}); export default sheet;`,
      };
    case 'bytes':
      return {
        code: `export default Uint8Array.from(atob("${toBase64(file.bytes)}"), (byte) => byte.charCodeAt());`,
      };
    case 'worker': {
      const url = `new URL(${JSON.stringify(`./${file.path.replace(/.*\//, '')}`)}, import.meta.url)`;
      return {
        code: `export default function (options) { return new Worker(${url}, { ...options, type: "module" }); }`,
      };
    }
    default:
      return defaultExport(job.url(file.path));
  }
}
