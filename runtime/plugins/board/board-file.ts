// What can be known of a board without checking it.
import { isRecord, jsonValue } from '../../base/syntax/json.ts';
import type { Mention } from '../../base/syntax/mentions.ts';
import { VIZ_NAME } from '../../base/viz-name.ts';
import { ENTRY_PATHS } from '../script/entries.ts';

export const BOARD = 'board.json';

/** Whether the viz that has these files is a board. */
export function isBoard(has: (path: string) => boolean): boolean {
  return has(BOARD) && !['index.html', ...ENTRY_PATHS].some((path) => has(path));
}

/** The names of the vizzes in a board.json, its table's too, be it broken or of a later version. */
export function namesOnBoard(text: string): { name: string; start: number }[] {
  // Some programs write a slash as `\/`.
  const found = text.matchAll(/(?<="(?:viz|table)"\s*:\s*")@[^"\s/\\]+\\?\/[^"\s/\\]+(?=")/g);
  return Array.from(found, ({ 0: name, index }) => ({
    name: name.replace('\\', ''),
    start: index,
  }));
}

export function inBoard(text: string): Mention[] {
  return namesOnBoard(text).map(({ name }) => ({ text: name, kind: 'import' }));
}

/** The name of the viz that holds a dashboard's table. Any other board has none. */
export function tableOf(text: string): string | undefined {
  const board = jsonValue(text);
  const table = isRecord(board) && board.table;
  return typeof table === 'string' && VIZ_NAME.test(table) ? table : undefined;
}
