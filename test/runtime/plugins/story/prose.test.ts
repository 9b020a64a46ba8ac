import { expect, test } from 'vitest';
import { useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesPage: true });

test.each(['served', 'inline'])('scripts run in order, before the cells, %s', async (mode) => {
  const viz = await stage.open({ mode });
  const story = (word) =>
    `<script src="a.js"></script>\n<script>order.push('${word}')</script>\n\n\${window.order.join()}`;
  const { diagnostics } = await viz.run({ 'index.md': story('b'), 'a.js': 'var order = ["a"]' });
  expect([diagnostics, await viz.text()]).toEqual([[], 'a,b']);
  await viz.update({ 'index.md': story('c') });
  await expect.poll(viz.text).toBe('a,c');
});

test('the look fits a phone, follows the scheme, and prints dark on white', async () => {
  const viz = await stage.open({}, await stage.newContext());
  await viz.page.evaluate(() => (document.querySelector('#stage').style.width = '320px'));
  const long = 'long'.repeat(30);
  await viz.run({
    'index.md': `# ${long}\n\na|b\n-|-\n${long}|1\n\n    ${long}\n\n\${svg\`<svg viewBox="0 0 9 9" width=900>\`}`,
  });
  const look = () =>
    viz.inFrame(() => {
      const root = document.documentElement;
      const red = (colour) => Number(/[\d.]+/.exec(colour)[0]);
      const isDark = red(getComputedStyle(root).color) > 128;
      return [isDark, root.scrollWidth <= innerWidth, !!document.querySelector('svg')];
    });
  await expect.poll(look).toEqual([false, true, true]);
  await viz.page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(look).toEqual([true, true, true]);
  await viz.page.emulateMedia({ media: 'print' });
  await expect.poll(async () => (await look())[0]).toBe(false);
});

test('an expression can wait to be seen', async () => {
  const viz = await stage.open();
  await viz.run({ 'index.md': 'Now ${visibility().then(() => "seen")}' });
  await expect.poll(viz.text).toBe('Now seen');
});
