// The data that a viz will ask for as it starts. A bundle asks for that a round trip later.
import { textOf } from '../../base/content.ts';
import { originalContent } from '../../base/encoded.ts';
import { isLocalUrl, pathsForUrl } from '../../base/path.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import { readTags } from '../../base/syntax/tags.ts';
import { DATA_NOTE, type Build, type LinkedModule } from '../../build/build.ts';

export const DATA = /\.([cdt]sv|\w*json|txt|xml|arrow|gl(b|tf))$/i;

/** A literal that is handed to a call, or given a name. */
const NAMED = /(?:(?<!\bimport\s*)\(|[\w$]\s*=|\burl\s*:)\s*(["'`])([^"'`$\n]+)\1/g;

/** Code that names more, or larger ones, is likely to choose among them. */
const MOST = { files: 6, bytes: 10_000_000 };

/** The ids of files, and outside addresses. `modules` are those that run at the start. */
export function firstData({ files, plan, shell }: Build, modules: LinkedModule[]): string[] {
  const textAt = (path: string) => textOf(originalContent(files.get(path) ?? ''));
  const page = plan.isPage ? textAt(plan.page) : '';
  const inTags = readTags(page).tags.filter(({ name }) => name === 'script');
  const own = modules.filter(({ file }) => file && !DATA.test(file));
  const scripts = [
    ...own.map(({ file, code }) => [file!, code] as const),
    ...shell.scripts.map((path) => [path, textAt(path)] as const),
    ...inTags.map(({ end, textEnd }) => [plan.page, page.slice(end, textEnd)] as const),
  ];
  const fileFor = (url: string, from: string) =>
    [...pathsForUrl(url, plan.page), ...pathsForUrl(url, from)].find((id) => files.has(id));
  const idOf = (url: string, from: string) => (isLocalUrl(url) ? (fileFor(url, from) ?? []) : url);
  const noted = plan.notes[DATA_NOTE]?.split('\n').filter((url) => DATA.test(url)) ?? [];
  const found = new Set([
    ...noted.flatMap((url) => idOf(url, plan.page)),
    ...modules.flatMap(({ id, file }) =>
      id.endsWith('?url') && DATA.test(file ?? '') ? file! : [],
    ),
    ...scripts.flatMap(([from, code]) => namedIn(code).flatMap((url) => idOf(url, from))),
  ]);
  const isSmall = (id: string) => originalContent(files.get(id) ?? '').length <= MOST.bytes;
  return found.size <= MOST.files ? [...found].filter(isSmall) : [];
}

function namedIn(code: string): string[] {
  const matches = [...code.matchAll(NAMED)].filter(([, , url]) => DATA.test(url!));
  const masked = matches.length > 0 ? maskLiterals(code) : '';
  return matches.flatMap(({ 2: url, index }) => (masked[index] === code[index] ? url! : []));
}
