import { expect, test } from 'vitest';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesTab: true });

test.each(['served', 'inline'])('a project runs by its settings, %s', async (mode) => {
  const viz = await stage.open({ mode });
  const result = await viz.run({
    'vite.config.js': `import glsl from 'vite-plugin-glsl'; import { version } from './package.json';
      export default { root: 'src', publicDir: '../static', plugins: [glsl()],
        resolve: { alias: { '~': __dirname + '/lib' } },
        define: { __VERSION__: JSON.stringify(version), 'process.env.LEVEL': 2 } };`,
    'package.json': '{ "version": "1.2.3" }',
    '.env': 'SECRET=hush\nVITE_NAME=Ada',
    'static/note.txt': 'noted',
    'lib/a.glsl': 'void main() {}',
    'src/parts/a.js': 'export default "A"',
    'src/parts/b.js': 'export default "B"',
    'src/index.html': '<body><script type="module" src="./main.js"></script>',
    'src/main.js': `import shader from '~/a.glsl';
      const eager = import.meta.glob(['./parts/*.js', '!**/b.js'], { eager: true, import: 'default' });
      const lazy = import.meta.glob('/parts/*.js', { query: '?raw' });
      document.body.textContent = JSON.stringify([
        shader, eager, (await lazy['/parts/b.js']()).default, __VERSION__, process.env.LEVEL,
        import.meta.env.VITE_NAME, import.meta.env.SECRET, (await fetch('/.env')).status,
        await (await fetch('./note.txt')).text(),
      ]);`,
  });
  expect(result.diagnostics).toEqual([]);
  const shown = async () => JSON.parse(await viz.text());
  await expect
    .poll(shown)
    .toEqual([
      'void main() {}',
      { './parts/a.js': 'A' },
      'export default "B"',
      '1.2.3',
      2,
      'Ada',
      null,
      404,
      'noted',
    ]);
  await viz.update({ 'src/parts/c.js': 'export default "C"', '.env': 'VITE_NAME=Grace' });
  await expect
    .poll(shown)
    .toEqual(expect.arrayContaining([{ './parts/a.js': 'A', './parts/c.js': 'C' }, 'Grace']));
});
