import { expect, test } from 'vitest';
import { OK, openForEditing } from '../../support/editing.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const CODE = `const word = () => { return 'a b'; };
document.body.textContent = word();
document.body.onclick = () => { for (;;) nothing(); };`;

test('white space in a module that is written in the page runs nothing', async () => {
  const viz = await openForEditing(stage);
  const page = (code) => ({ 'index.html': `<body><script type=module>${code}</script>` });
  await viz.run(page(CODE));
  expect(await viz.update(page(` ${CODE}`))).toEqual(OK('unchanged'));
  expect(await viz.update(page(`\n${CODE}`))).toEqual(OK('unchanged'));
});

test.each([
  ['a page', { 'index.html': '<body><script type=module src=chart.js></script>' }],
  ['main', { 'index.js': `import './chart.js'; export function main() {}` }],
])('under %s, white space runs nothing, and an error names its new place', async (_, files) => {
  const viz = await openForEditing(stage, 'served', { loopGuard: true });
  await viz.run({ ...files, 'chart.js': CODE });
  await viz.inFrame(() => void (document.body.textContent = 'touched'));
  const places = async () => (await viz.events('error')).map(({ line, column }) => [line, column]);
  await viz.click('body');
  await expect.poll(places).toHaveLength(1);
  for (const code of [`  \n${CODE}`, `\n\n${CODE.replace('(;;) ', '(;;)\n  ')}`])
    expect(await viz.update({ 'chart.js': code })).toEqual(OK('unchanged'));
  expect(await viz.text()).toBe('touched');
  await viz.click('body');
  await expect.poll(places).toEqual([
    [3, 42],
    [6, 3],
  ]);

  await viz.update({ 'chart.js': `${CODE} // Again.` });
  await viz.shows('a b');
  await viz.update({ 'chart.js': CODE.replace('a b', 'ab') });
  await viz.shows('ab');
  await viz.update({ 'chart.js': CODE.replace(`return 'a b'`, `return\n'ab'`) });
  await viz.shows('');
});
