// A table in long form may have rows for "Total" or "World" beside those for its parts, in each year.
// A sum over both would be twice the truth.
import type { TableDescription } from 'vizframe';

const NAMED = /^(all|both|world|mundo|todos|ambos|dünya|tüm)\b|total|toplam|gesamt|[合总]计|全/i;

/** The label of a column whose rows add up to those of all its other labels, in each of the `sums`. */
export function wholeOf(column: string, sums: string[], { rows }: TableDescription) {
  const groups = new Map<unknown, number[]>();
  for (const row of rows) {
    const sofar = groups.get(row[column]);
    groups.set(
      row[column],
      sums.map((name, index) => (sofar?.[index] ?? 0) + Number(row[name])),
    );
  }
  if (groups.size < 3) return undefined;
  const all = [...groups.values()].reduce((a, b) => a.map((sum, index) => sum + b[index]!));
  for (const [label, own] of groups) {
    if (typeof label !== 'string' || own.every((sum) => sum === 0)) continue;
    // With no name for it, a close match among several rows and parts is no chance.
    const isNamed = NAMED.test(label);
    const slack = isNamed ? 0.05 : 1e-4;
    const matches = own.every((sum, index) => {
      return Math.abs(all[index]! - 2 * sum) <= Math.abs(sum) * slack;
    });
    const isTelling = isNamed || (groups.size > 3 && Math.max(...own) > 1000);
    if (matches && isTelling) return label;
  }
  return undefined;
}
