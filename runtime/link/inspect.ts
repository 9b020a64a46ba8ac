import { lazy } from '../base/lazy.ts';
import type { Lexed } from '../base/syntax/lex.ts';
import type { SourceType } from '../base/syntax/parser.ts';
import type { Splice } from '../base/syntax/splice.ts';
import type { Job } from './plugin.ts';

const parser = lazy(() => import('../base/syntax/parser.ts'));

/** Reports the first syntax error in the code, and says whether there was one. */
export async function reportSyntax(job: Job, file: string, code: string, type: SourceType) {
  const parsed = type === 'module' ? job.env.parsed : undefined;
  if (parsed?.has(code)) return false;
  const problem = (await parser()).syntaxError(code, type);
  if (problem) job.diagnostics.push({ ...problem, file });
  else parsed?.add(code);
  return problem !== undefined;
}

/** Whether these exports keep the values that they have once the module has run. */
export async function areFixed(
  names: string[],
  { declared }: Lexed,
  code: string,
): Promise<boolean> {
  const unsure = names.filter((name) => !declared.includes(name));
  if (unsure.length === 0) return true;
  const fixed = (await parser()).fixedExports(code);
  return unsure.every((name) => fixed.includes(name));
}

/** The splices that guard the code's loops, if the guard is on. */
export async function guardLoops(job: Job, code: string, type: SourceType): Promise<Splice[]> {
  if (!job.env.loopGuard || !/\b(for|while)\b/.test(code)) return [];
  return (await parser()).loopGuards(code, type);
}
