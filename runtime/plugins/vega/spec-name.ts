import { isRecord, parseJsonc } from '../../base/syntax/json.ts';

/** The name that a Vega-Lite or Vega spec must have to run. Other JSON has none. */
export function specName(text: string, stem = 'chart'): string | undefined {
  const spec = /^\s*[{/]/.test(text) && parseJsonc(text);
  if (!isRecord(spec)) return undefined;
  const [, schema] = /\/schema\/(vega(?:-lite)?)\//.exec(String(spec.$schema)) ?? [];
  const views = ['mark', 'layer', 'concat', 'hconcat', 'vconcat', 'spec'];
  if (schema === 'vega' || (!schema && Array.isArray(spec.marks) && 'scales' in spec))
    return `${stem}.vg.json`;
  const isLite = schema || (isRecord(spec.data) && views.some((key) => key in spec));
  return isLite ? `${stem}.vl.json` : undefined;
}
