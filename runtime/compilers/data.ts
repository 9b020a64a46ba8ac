import { parseJson } from '../json.ts';
import type { Loaded } from '../loader.ts';
import type { DataJob } from './job.ts';
import { compileTable } from './table.ts';
import { valueModule } from './value-module.ts';

/** The formats that are quick to compile and need no large library, as one download. */
export function compileData({ compiler, path, text }: DataJob): Loaded {
  return compiler === 'table' ? compileTable(text, path) : compileJson(text);
}

function compileJson(text: string): Loaded {
  const parsed = parseJson(text);
  if ('diagnostic' in parsed) return { code: '', diagnostics: [parsed.diagnostic] };
  // Engines parse JSON faster than a literal, and a literal would misread the key `__proto__`.
  return valueModule(`JSON.parse(${JSON.stringify(text)})`, parsed.value);
}
