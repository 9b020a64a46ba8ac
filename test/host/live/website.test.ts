import { expect, test } from 'vitest';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

/** The site's files as text, or the code of the refusal. */
async function siteOf(vizzes, imported = {}) {
  const { page } = await stage.open();
  return page.evaluate(
    async ([given, others]) => {
      const read = async ([path, content]) => [path, await new Blob([content]).text()];
      return window.vizframe.toSite(given, { resolveViz: (name) => others[name] }).then(
        async ({ files }) => Object.fromEntries(await Promise.all(Object.entries(files).map(read))),
        ({ code }) => code,
      );
    },
    [vizzes, imported],
  );
}

const env = (name) => ({
  '.env': `VITE_A=${name}-7f3a\nTOKEN=hush-7f3a`,
  '.env.local': 'VITE_A=mine-7f3a',
});

test.each([
  ['one viz', (viz) => viz],
  ['a gallery', (viz) => [viz]],
])('the site of %s has only the public variables of its .env files', async (_, given) => {
  const code = `import { key } from '@me/b'; document.body.append(key, import.meta.env.VITE_A);`;
  const site = await siteOf(given({ name: 'a', files: { 'index.js': code, ...env('own') } }), {
    '@me/b': { 'index.js': 'export const key = import.meta.env.VITE_A;', ...env('other') },
  });
  const valuesIn = (text) => [...new Set(text.match(/\w+-7f3a/g))].sort();
  expect(valuesIn(JSON.stringify(site))).toEqual(['other-7f3a', 'own-7f3a']);
  expect(valuesIn(site['v/a/index.html'] ?? site['index.html'])).toHaveLength(2);
  expect(site['gallery.json'] ?? '').not.toContain('.env');
});

test('a site has each file at its normal path, and no name leads out of it', async () => {
  const files = { './index.js': `fetch('data/a.csv');`, './data/a.csv': 'n' };
  expect(await siteOf([{ name: 'a', files }])).toMatchObject({
    'vizzes/a/data/a.csv': 'n',
    'v/a/index.html': expect.stringContaining('data/a.csv'),
  });
  for (const name of ['../../a', '', undefined])
    expect(await siteOf([{ name, files }])).toBe('bad-option');
  const twice = { name: 'a', files };
  expect(await siteOf([twice, twice])).toBe('bad-option');
});
