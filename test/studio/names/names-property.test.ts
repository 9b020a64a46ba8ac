import { join } from 'node:path';
import { build } from 'esbuild';
import fc from 'fast-check';
import { afterAll, beforeAll, test } from 'vitest';
import { useBrowser } from '../../support/browser.ts';
import { root, startSite } from '../../support/site.ts';

const shared = {};
useBrowser(shared);

let page, site;
let profiles = 0;

beforeAll(async () => {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'names-driver.ts')],
    bundle: true,
    format: 'esm',
    write: false,
    external: ['/dist/*'],
    alias: { vizframe: '/dist/vizframe.js', 'vizframe/project': '/dist/project.js' },
  });
  const folders = { '/dist/': join(root, 'dist') };
  site = await startSite({ folders, routes: { '/driver.js': outputFiles[0].text } });
  page = await shared.browser.newPage();
});
afterAll(() => site?.close());

/** A site in a new folder has a library of its own, as another browser would. */
async function inNewLibrary(steps, { backups = [], hasFolder = false } = {}) {
  const name = `b${profiles++}`;
  const vizzes = [{ name: 'me/c', files: ['index.js'] }];
  Object.assign(site.routes, {
    [`/${name}/`]: '',
    [`/${name}/gallery.json`]: JSON.stringify({ version: 1, vizzes }),
    [`/${name}/vizzes/me/c/index.js`]: '// mark gallery\n// number 0\n',
  });
  await page.goto(`${site.url}${name}/`);
  const given = { steps, backups, hasFolder, browser: name };
  // As text, since Vitest would rewrite an `import()`.
  await page.evaluate("import('/driver.js').then((driver) => void (window.driver = driver))");
  return page.evaluate((all) => window.driver.takeSteps(all), given);
}

const ANYWHERE =
  'make makeFromLink import import import edit fork rename rename delete undelete revert backUp restore';
// Few names, so that they collide. The gallery has the last.
const names = fc.constantFrom('a', 'b', 'a-2', 'c');
const stepsOf = (kinds) =>
  fc.array(
    fc.record({
      kind: fc.constantFrom(...kinds.split(' ')),
      name: names,
      other: names,
      viz: fc.nat(20),
      index: fc.nat(20),
      flag: fc.boolean(),
    }),
    { minLength: 15, maxLength: 25 },
  );
const holds = (...args) =>
  fc.assert(fc.asyncProperty(...args), {
    seed: 21,
    numRuns: 12,
    endOnFailure: true,
  });

test('no import leads to another viz, in one library or in a second that restores it', async () => {
  const steps = stepsOf(`${ANYWHERE} erase`);
  await holds(steps, steps, async (first, second) => {
    const backups = await inNewLibrary([...first, { kind: 'backUp' }]);
    await inNewLibrary([...second, { kind: 'restore', index: backups.length - 1 }], { backups });
  });
});

test('no import leads to another viz, between a library, a folder and a gallery', async () => {
  await holds(stepsOf(`${ANYWHERE} copyToFolder copyToFolder copyToFolder`), async (steps) => {
    await inNewLibrary(steps, { hasFolder: true });
  });
});
