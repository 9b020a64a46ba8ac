import { expect, test } from 'vitest';
import { variablesIn } from '../../../runtime/plugins/variables/index.ts';

test.each([
  ['let a; export var b = 1, c = f(d, e),\n  größe', ['a', 'b', 'c', 'größe']],
  ['const seen = new Set(), size = 3, ui = {}, rows = [], f = () => {};', ['seen', 'ui', 'rows']],
  ['function f() { let inner; } for (let i = 0; ; ) {} if (a) { var b; }', []],
  ['// let it be\nconst text = `let ${x} var y`; let a = 1\nf(), g()', ['a']],
  ['let { a, b } = c, [d] = e;', []],
])('%j has %j', (code, names) => {
  expect(variablesIn(code)).toEqual(names);
});
