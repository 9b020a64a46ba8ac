import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { markPure } from '../../../cli/export/mark-pure.ts';

/** What is left of a package's module when only `used` is imported. */
async function shaken(code) {
  const load = (builder) => {
    builder.onResolve({ filter: /^kit$/ }, () => ({ path: 'kit', namespace: 'kit' }));
    builder.onLoad({ filter: /^kit$/ }, () => ({ contents: markPure(code) }));
  };
  const { outputFiles } = await build({
    stdin: { contents: `export { used } from 'kit';` },
    plugins: [{ name: 'kit', setup: load }],
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

const SET = `var all = {}; fill(all, { One: () => one, Two: () => two });
  var a = { name: 'first' }; a.name; var one = make(a), b = { name: 'second' }; b.name; var two = make(b);`;
const HELPERS = `function make(icon) { return [icon.name]; }
  function fill(target, getters) { for (const key in getters) target[key] = { get: getters[key] }; }`;

test('one icon of a set leaves the others out', async () => {
  const code = await shaken(`${HELPERS} ${SET} export { one as used, two, all as icons };`);
  expect([code.includes('first'), code.includes('second')]).toEqual([true, false]);
});

test('the whole set works where it is used', async () => {
  const code = await shaken(`${HELPERS} ${SET} export { one, two, all as used };`);
  const { used } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  expect(used.Two.get()).toEqual(['second']);
});

test('a call that is there for its effect stays', async () => {
  const code = await shaken(`var used; function set(value) { used = value; }
    set('by a statement'); var ignored = set('by a variable'); export { used };`);
  expect(code).toMatch(/by a statement[^]*by a variable/);
});
