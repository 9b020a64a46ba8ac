// Vega-Lite answers a mark that it lacks, such as "pie", with a TypeError from deep inside.
import { isRecord } from '../../base/syntax/json.ts';

const MARKS =
  'arc area bar boxplot circle errorband errorbar geoshape image line point rect rule square text tick trail'.split(
    ' ',
  );

/** Each mark of a Vega-Lite spec that does not exist, with the keys that lead to it. */
export function unknownMarksIn(spec: unknown): { keys: string[]; message: string }[] {
  const found = [];
  const views: [view: unknown, keys: string[]][] = [[spec, []]];
  for (const [view, keys] of views) {
    if (!isRecord(view)) continue;
    const type = isRecord(view.mark) ? view.mark.type : view.mark;
    if (typeof type === 'string' && !MARKS.includes(type)) {
      const message = `Vega-Lite has no mark "${type}". Use one of ${MARKS.join(', ')}.`;
      found.push({ keys: [...keys, 'mark'], message });
    }
    views.push([view.spec, [...keys, 'spec']]);
    for (const key of ['layer', 'concat', 'hconcat', 'vconcat']) {
      const parts = Array.isArray(view[key]) ? view[key] : [];
      for (const [at, part] of parts.entries()) views.push([part, [...keys, key, `${at}`]]);
    }
  }
  return found;
}
