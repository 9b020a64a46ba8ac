import { expect, test } from 'vitest';
import { maskLiterals } from '../../../runtime/base/syntax/literals.ts';
import { variablesIn } from '../../../runtime/plugins/variables/index.ts';

test.each([
  ['let a; export var b = 1, c = f(d, e),\n  größe', ['a', 'b', 'c', 'größe']],
  ['const seen = new Set(), size = 3, ui = {}, rows = [], f = () => {};', ['seen', 'ui', 'rows']],
  ['function f() { let inner; } for (let i = 0; ; ) {} if (a) { var b; }', []],
  ['// let it be\nconst text = `let x var y`; let a = 1\nf(), g()', ['a']],
  [
    'const rows = await csv(a), f = async function () {}, B = class C {}; class A {}',
    ['rows', 'B', 'A'],
  ],
  ['let { a, b } = c, [d] = e;', []],
])('%j has %j', (code, names) => {
  expect(variablesIn(maskLiterals(code))).toEqual(names);
});
