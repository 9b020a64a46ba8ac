import { expect, test } from 'vitest';
import compileScript from '../../../runtime/plugins/script/compiler.ts';

test.each([
  [`import { React, useId } from 'react'; useId();`, `import { useId } from 'react';`],
  [`import A, { b as c, D } from 'kit'; <D />;`, `import A, { D } from 'kit';`],
  [`import { a } from './own.js';`, `import { a } from './own.js';`],
  ["`import { a } from 'kit'`;", "`import { a } from 'kit'`;"],
])('of the imports in %s, JSX keeps %s', (text, kept) => {
  const { code } = compileScript({ path: 'a.jsx', text, configs: [] });
  expect(code.replace(/ +/g, ' ')).toContain(kept);
});
