// The untidy CSV and TSV files that a file attaches. Their rows are imported, and the attachment gives those.
import { extensionOf, isLocalUrl, pathsForUrl } from '../../base/path.ts';
import type { Job } from '../../link/plugin.ts';
import { importOfUntidy } from '../tables/untidy.ts';

/** With the method that is called on it at once, and that one's options, if they are the usual ones. */
const ATTACHMENT =
  /\bFileAttachment\(\s*(["'`])(?<name>.*?)\1\s*\)(?:\s*\.(?<method>\w+)(?:\(\s*(?<options>\{\s*typed:\s*true,?\s*\}|)\s*\))?)?/g;

/** Code that defines `tables`: the `Rows` of each file, by the name that `text` gives it. */
export function untidyTablesIn(job: Job, file: string, text: string): string {
  const imports = new Set<string>();
  const tables = new Map<string, Set<string>>();
  for (const { groups } of text.matchAll(ATTACHMENT)) {
    const { name = '', method, options } = groups!;
    const path = isLocalUrl(name) && job.viz.find(pathsForUrl(name, file), job.reads);
    if (!path) continue;
    const format = method ?? extensionOf(path).slice(1);
    // Each form is a pass over the file, so both are made only where the call does not show which.
    for (const isTyped of options === undefined ? [true, false] : [options !== '']) {
      const specifier = importOfUntidy(job, path, { format, isTyped });
      if (!specifier) continue;
      const at = [...imports.add(specifier)].indexOf(specifier);
      const forms = tables.get(name) ?? new Set();
      tables.set(name, forms.add(`${isTyped ? 'typed' : 'strings'}: rows${at}`));
    }
  }
  const quote = JSON.stringify;
  return `${[...imports].map((specifier, at) => `import rows${at} from ${quote(specifier)};`).join('')}
const tables = new Map([${[...tables].map(([name, forms]) => `[${quote(name)}, {${[...forms]}}]`)}]);`;
}
