import { compileHere } from '../../runtime/loaders/compile.ts';
import type { Compile, Job } from '../../runtime/loaders/job.ts';
import { compileInBackground } from './compile-queue.ts';
import { fetchCompiler } from './fetch-compiler.ts';

/** Compiles in a worker from the copy of dist/ at `baseUrl`, which starts when first needed. */
export function compilerAt(baseUrl: () => URL): Compile {
  const compileNow = compileHere(fetchCompiler);
  return (job) => (isQuick(job) ? compileNow(job) : compileInBackground(job, baseUrl));
}

/** Whether data compiles in about the time that a worker takes to start. Quotes need parsing. */
function isQuick({ compiler, text }: Job): boolean {
  if (compiler !== 'table' && compiler !== 'json') return false;
  return text.length < (text.includes('"') ? 400_000 : 4_000_000);
}
