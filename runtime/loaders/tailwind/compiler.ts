// Tailwind keeps what it has made of a sheet, so a new class costs only its own rule.
import { error, messageOf, rangeAt, type Diagnostic } from '../../diagnostics/diagnostic.ts';
import type { FetchText, TailwindJob } from '../job.ts';
import type { Loaded } from '../loader.ts';
import type { Build } from './build.ts';

const MOST_KEPT = 20;
/** By all of a job but its classes, with the least recently used first. */
const builds = new Map<string, Build>();

export async function compileTailwind(job: TailwindJob, fetchText: FetchText): Promise<Loaded> {
  const { candidates, ...sheet } = job;
  const key = JSON.stringify(sheet);
  const known = builds.get(key);
  const prepare = known ? () => known : await preparer(job, fetchText);
  builds.delete(key);
  try {
    const build = await prepare(job);
    const css = await build(candidates);
    builds.set(key, build);
    if (builds.size > MOST_KEPT) builds.delete(builds.keys().next().value!);
    return { code: '', css };
  } catch (thrown) {
    return { code: '', diagnostics: [tailwindError(thrown, job)] };
  }
}

async function preparer({ compilerUrl }: TailwindJob, fetchText: FetchText) {
  if (compilerUrl) return (await import('./tailwind-4.ts')).loadTailwind4(compilerUrl, fetchText);
  return (await import('./tailwind-3.ts')).prepareTailwind3;
}

/** The error stands where a sheet has the name that it quotes. */
function tailwindError(thrown: unknown, { path, text, imported }: TailwindJob): Diagnostic {
  const {
    reason = messageOf(thrown),
    line,
    column,
  } = thrown as { reason?: string; line?: number; column?: number };
  const name = /[`"']([^`"']+)[`"']/.exec(reason)?.[1];
  for (const [file, css] of Object.entries({ [path]: text, ...imported.texts })) {
    const at = name ? css.indexOf(name) : -1;
    if (at !== -1)
      return error('syntax-error', reason, { file, ...rangeAt(css, at, at + name!.length) });
  }
  return error('syntax-error', reason, { line, column });
}
