// Stories and specs give a CSV file to d3-dsv, which takes its first line for the header and splits at
// one delimiter. A file that would have none of its columns there is imported instead.
import { textOf } from '../../base/content.ts';
import { encodePath, extensionOf } from '../../base/path.ts';
import type { Job } from '../../link/plugin.ts';
import { findLayout } from './text/layout.ts';

const DELIMITER_OF: Record<string, string> = { csv: ',', tsv: '\t' };

interface Reading {
  /** What the file is read as. */
  format: string;
  isTyped: boolean;
}

/** The specifier of the file's rows, if it is a table that d3-dsv would misread. */
export function importOfUntidy(
  { viz, reads }: Job,
  path: string,
  { format, isTyped }: Reading,
): string | undefined {
  const expected = DELIMITER_OF[format];
  if (!expected || !DELIMITER_OF[extensionOf(path).slice(1)]) return undefined;
  const content = viz.read(path, reads)!;
  const found = viz.derived('delimiter from the first line', path, () => {
    const { delimiter, start, joined } = findLayout(textOf(content), path);
    return (joined ? joined[0] === 1 : start === 0) ? delimiter : undefined;
  });
  if (found === expected) return undefined;
  return `${viz.prefix || '/'}${encodePath(path)}${isTyped ? '?rows' : ''}`;
}
