// The ways in which a column's cells can be read. Amounts and dates each propose theirs.
import type { Reader } from '../cells.ts';

export interface Reading {
  type: 'number' | 'date' | 'boolean';
  read: Reader;
  /** The value of `decimal=` or `dates=` that it stands for, if one does. */
  setting?: string;
  unit?: string;
  /** What its dates are the first days of. */
  period?: 'quarter' | 'week';
  /** Whether it is too bold to be taken unless that option asks for it. */
  isBold?: boolean;
  /** Whether few write so, and another reading that fits as well comes first. */
  isRare?: boolean;
  /** Why the column stays text, though its cells fit. */
  objection?: Remark;
  /** What the user should know if it is taken. */
  caution?: Remark;
}

/** A warning about one cell. `problem` goes on from "Column "a" has "1" in row 2, ". */
export interface Remark {
  code: string;
  cell: unknown;
  problem: string;
}

/** Whether a column's name says that its digits only identify something. */
export function namesCodes(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2');
  return /(^|[\W_])(id|code|sku|ref|reference|versi[oó]ne?|ver|build|firmware)\W*$/i.test(words);
}
