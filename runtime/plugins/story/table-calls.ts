// The calls by which a cell reads a CSV or TSV file. That of an untidy file becomes an import.
import { isLocalUrl, pathsForUrl } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { Job } from '../../link/plugin.ts';
import { importOfUntidy } from '../tables/untidy.ts';
import type { Cell } from './cells.ts';

/** This goes over masked code. With any option but `typed`, the cell sees to the layout itself. */
const READ =
  /(?<![.\w$])FileAttachment\(\s*(["'`])( *)\1\s*\)\s*\.([ct]sv)\(\s*(\{\s*typed:\s*(?:true|["'] *["']),?\s*\})?\s*\)/dg;

/** Gives the source, and code that defines the names which it now uses. */
export function withTableCalls(job: Job, story: string, { source, language }: Cell) {
  const isRead = /^(o?js|ts|[jt]sx)$/.test(language) && source.includes('FileAttachment');
  const provided = new Map<string, string>();
  const splices = [...(isRead ? maskLiterals(source) : '').matchAll(READ)].flatMap((match) => {
    const { 0: call, 3: format = '', 4: typed, index, indices } = match;
    const url = source.slice(...indices![2]!);
    const path = isLocalUrl(url) && job.viz.find(pathsForUrl(url, story), job.reads);
    const specifier = path && importOfUntidy(job, path, { format, isTyped: !!typed });
    if (!specifier) return [];
    const name = `__table${provided.size}`;
    // A cell may change the rows that it is given.
    provided.set(
      name,
      `import ${name}Rows from ${JSON.stringify(specifier)}; const ${name} = async () => structuredClone(${name}Rows)`,
    );
    const text = `${name}()${call.slice(name.length + 2).replace(/./g, ' ')}`;
    return { start: index, end: index + call.length, text };
  });
  return { source: applySplices(source, splices), provided };
}
