// The editor's side of the helpers.
import source from 'module:./index.ts';
import type { ConsoleLine, Loader } from 'vizframe';
import type { HelperResult } from '../api.ts';
import type { Report } from './report.ts';

/** Lets a viz import `vizframe/helpers`. */
export const helpersPlugin: Loader = {
  extensions: [],
  load: ({ text }) => ({ code: text }),
  modules: { 'vizframe/helpers': source },
};

/** The result that a console line carries, if any. A viz can log anything, so each field is checked. */
export function resultOf({ args, file, line }: ConsoleLine): HelperResult | undefined {
  const result = (args[1] as Partial<Report> | null | undefined)?.vizframeResult;
  if (result?.kind === 'expect' && typeof result.message === 'string') {
    return { kind: 'expect', passed: result.passed === true, message: result.message, file, line };
  }
  if (result?.kind === 'perf' && typeof result.label === 'string') {
    const { label, milliseconds } = result;
    if (typeof milliseconds === 'number') return { kind: 'perf', label, milliseconds, file, line };
  }
  return undefined;
}
