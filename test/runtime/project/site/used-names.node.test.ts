import { expect, test } from 'vitest';
import { usedNames } from '../../../../runtime/project/site/used-names.ts';
import { useLinking } from '../../../support/linking.ts';

const linking = useLinking();
const KIT = 'https://example.test/kit.js';

test.each([
  [`import { a, b as c } from KIT;`, ['a', 'b']],
  [`import kit from KIT;`, ['default']],
  [`import KIT;`, []],
  [
    `import * as kit from KIT; kit.a(kit?.b.c); const { d, e: f } = kit; // the kit`,
    ['a', 'b', 'd', 'e'],
  ],
  ['import * as kit from KIT; `${kit.a}`; other.kit; ({ kit: 1 });', ['a']],
  [`import * as kit from KIT; kit[name];`, ['*']],
  [`import * as kit from KIT; window.kit = kit;`, ['*']],
  [`import * as kit from KIT; draw({ kit });`, ['*']],
  [`import * as kit from KIT; const { a, ...rest } = kit;`, ['*', 'a']],
  [`import * as kit from KIT; export { kit };`, ['*']],
  [`import * as kit from KIT; eval('kit.a');`, ['*']],
  [`export * as kit from KIT;`, ['*']],
  [`await import(KIT);`, ['*']],
  [`import { a } from KIT; await import(name);`, ['*']],
  ['import { a } from KIT; await import(`./${name}.js`);', ['a']],
  [`import { a } from './barrel.js';`, ['a']],
  [`import * as all from './barrel.js'; all.b;`, ['b']],
])('%s uses %j', async (code, names) => {
  const files = {
    'index.js': code,
    'barrel.js': `export * from './inner.js';`,
    'inner.js': 'export * from KIT;',
  };
  const written = Object.entries(files).map(([path, text]) => [
    path,
    text.replace('KIT', `'${KIT}'`),
  ]);
  const build = await linking.link(Object.fromEntries(written));
  expect([...usedNames(build).get(KIT)].sort()).toEqual(names);
});
