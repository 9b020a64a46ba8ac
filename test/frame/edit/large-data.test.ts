import { expect, test } from 'vitest';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

/** It logs the last row's value, and which copy of the rows it has. */
const viz = (specifier, version, more = '') => `import rows from '${specifier}';
  const copies = (window.copies ??= new Set());
  window.rows = rows;
  export const spoil = () => void (rows.at(-1).n = 'spoiled');
  export function main(container) {
    console.log('v${version}', rows.at(-1).n, 'copy', copies.add(rows).size);
    container.textContent = 'Click';
    container.onclick = spoil;
    ${more}
  }`;

test.each(['./a.csv?rows', './a.csv'])(
  'a large %s is kept from swap to swap, and comes back fresh however it was changed',
  async (specifier) => {
    const driver = await stage.open({ editing: true });
    await driver.page.evaluate(
      (index) => {
        const text = `n,b,c,d,e\n${'7,2,3,4,5\n'.repeat(90_000)}`;
        return window.viz.run({ 'a.csv': text, 'index.js': index });
      },
      viz(specifier, 0),
    );

    /** Resolves once the frame has had the time to compare all the rows. It takes a task for each slice. */
    const rest = () =>
      driver.inFrame(async () => {
        await new Promise((resolve) => parent.setTimeout(resolve, 50));
        await new Promise((resolve) => parent.requestIdleCallback(resolve));
      });
    let version = 0;
    async function edit(more?) {
      const before = (await driver.logs()).length;
      const result = await driver.update({ 'index.js': viz(specifier, ++version, more) });
      expect(result.status).toBe('swapped');
      return async () => (await driver.logs()).slice(before);
    }
    const expectEdit = async (logs, more?) => expect.poll(await edit(more)).toEqual(logs);

    await rest();
    await expectEdit(['v1 7 copy 1']);

    await rest();
    await (await driver.frame()).click('text=Click');
    await expectEdit(['v2 7 copy 2']);

    await rest();
    await driver.call('spoil');
    await expectEdit(
      ['v3 7 copy 3'],
      'window.spoilSoon = () => new Promise((done) => setTimeout(() => done(spoil())));',
    );

    await rest();
    await driver.inFrame(() => window.spoilSoon());
    await expectEdit(['v4 7 copy 4']);

    // The frame does not see these run. A sample shows a change to all rows.
    await rest();
    await driver.inFrame(() => window.rows.forEach((row) => (row.n = 'spoiled')));
    await expectEdit(['v5 7 copy 5']);

    await rest();
    await driver.inFrame(() => (window.rows.at(-1).n = 'spoiled'));
    const logs = await edit();
    await expect.poll(async () => (await logs()).at(-1)).toBe('v6 7 copy 6');
  },
);

test('large data is compared while the viz rests', async () => {
  const driver = await stage.open({ editing: true });
  const index = (version) => `import rows from './a.csv?rows';
    window.reads ??= 0;
    Object.defineProperty(rows.at(-1), 'n', { get: () => (window.reads++, 7) });
    export const main = () => void (window.readsInSwap = window.reads); void ${version};`;
  await driver.page.evaluate(
    (code) => viz.run({ 'a.csv': `n,b,c,d,e\n${'7,2,3,4,5\n'.repeat(90_000)}`, 'index.js': code }),
    index(0),
  );
  await driver.update({ 'index.js': index(1) });
  await expect.poll(() => driver.inFrame(() => window.reads > window.readsInSwap)).toBe(true);
});

test('a date that was changed in place comes back fresh', async () => {
  const driver = await stage.open();
  const index = (version) => `import rows from './parse.js';
    export function main(container) { void ${version};
      rows[0].on.setUTCFullYear(rows[0].on.getUTCFullYear() + 1);
      container.textContent = rows[0].on.getUTCFullYear();
    }`;
  await driver.run({
    'a.csv': 'on,n\n2024-01-01,1\n',
    'parse.js': `import rows from './a.csv'; rows[0].on = new Date(rows[0].on); export default rows;`,
    'index.js': index(1),
  });
  await driver.update({ 'index.js': index(2) });
  expect(await driver.text()).toBe('2025');
});
