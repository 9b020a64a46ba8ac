import { latest } from '../modules/modules.ts';

/** What has changed since the last swap that worked. */
export const owed = {
  modules: new Set<string>(),
  /** Files that code had read. If it does not read them again, it is showing their old contents. */
  files: new Set<string>(),
  styles: false,
  /** Set once only a new page will do. */
  page: undefined as 'reload' | 'renew' | undefined,
};

export function needNewPage(kind: 'reload' | 'renew'): void {
  if (owed.page !== 'reload') owed.page = kind;
}

/** Makes the next swap call `main`, whatever it changes. */
export function oweMain(): void {
  owed.modules.add(latest.plan.entries[0]!);
}
