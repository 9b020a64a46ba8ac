import { equal } from '../../runtime/base/equal.ts';
import { lazy } from '../../runtime/base/lazy.ts';
import type { LinkedModule } from '../../runtime/build/build.ts';

export const parser = lazy(() => import('../../runtime/base/syntax/parser.ts'));

/** A longer module is data, and reading it twice would cost each edit too much. */
const LONGEST = 200_000;

/** Whether two versions of a module differ only in their white space and styles. A comment is a way to run one again. */
export async function meanTheSame(old: LinkedModule, next: LinkedModule): Promise<boolean> {
  if (Math.max(old.code.length, next.code.length) > LONGEST) return false;
  // Most edits change more, and are told by this, with no parser.
  const outlineOf = ({
    code,
    edits,
    imports,
    lazy: lazyImports,
    packages,
    asset,
  }: LinkedModule) => [
    code.replace(/\/\/# sourceMappingURL=.*|\s+/g, ''),
    edits.length,
    // A small asset is written before the code.
    asset ?? edits.filter(({ end }) => end === 0),
    imports,
    lazyImports,
    packages.map(({ url }) => url),
  ];
  if (!equal(outlineOf(old), outlineOf(next))) return false;
  // A line break can end a statement, and a space can be in a string.
  return parser().then(
    ({ haveSameTree }) => haveSameTree(old.code, next.code),
    () => false,
  );
}
