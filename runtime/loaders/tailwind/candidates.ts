// Finds all in a viz's source that may be a class. Tailwind drops what is none.
import { textOf, type Content } from '../../files/content.ts';
import type { LoadContext } from '../loader.ts';

const SOURCE = /\.(html?|[cm]?[jt]sx?|vue|svelte|mdx?)$/i;
/** A longer file is data, or a copy of a library. */
const LONGEST_SOURCE = 500_000;

const PLAIN = String.raw`[\w!@*:./%-]`;
const inBrackets = (inner: string) => String.raw`\[(?:[^\s[\]]${inner}){0,300}\]`;
/** A bracket before a quote opens an array. */
const ARBITRARY = `(?!\\[["'\`{])${inBrackets(`|${inBrackets(`|${inBrackets('')}`)}`)}`;
const VARIABLE = String.raw`(?<=[-/])\([^\s()]{1,100}\)`;
const CANDIDATE = new RegExp(`(?:${PLAIN}|${ARBITRARY}|${VARIABLE})+`, 'g');

/** By path. An edit scans only the file that it has changed. */
const scanned = new Map<string, { content: Content; candidates: string[] }>();

export function candidatesIn(text: string): string[] {
  const words = (text.match(CANDIDATE) ?? []).filter(
    (word) => word.length < 400 && /[a-z]/.test(word),
  );
  // Svelte has `class:hidden`, and an object has `hidden: true`.
  return [...new Set(words.map((word) => word.replace(/^class:|[:.]$/g, '')))];
}

export function candidatesOf(context: LoadContext): string[] {
  const all = new Set<string>();
  for (const path of context.paths().filter((each) => SOURCE.test(each))) {
    const content = context.read(path)!;
    if (content.length > LONGEST_SOURCE) continue;
    if (scanned.get(path)?.content !== content)
      scanned.set(path, { content, candidates: candidatesIn(textOf(content)) });
    for (const candidate of scanned.get(path)!.candidates) all.add(candidate);
  }
  return [...all];
}
