// After any sequence of edits, a viz shows what a fresh load of the same files shows.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useStage } from '../support/stage.ts';

const stage = useStage();

const NAMES = ['a', 'b', 'c', 'lib/d', 'lib/e'];
const name = fc.constantFrom(...NAMES);
const module = fc.record({
  value: fc.nat(99),
  imports: fc.subarray(NAMES, { maxLength: 3 }),
  table: fc.boolean(),
  style: fc.boolean(),
});
const BREAKS = [
  'let = ;',
  'throw new Error("broken");',
  'import "/nowhere.js";',
  'import { no } from "/index.js";',
];

const edit = fc.oneof(
  { weight: 5, arbitrary: fc.record({ kind: fc.constant('write'), name, module }) },
  {
    weight: 2,
    arbitrary: fc.record({ kind: fc.constant('break'), name, by: fc.constantFrom(...BREAKS) }),
  },
  fc.record({ kind: fc.constant('delete'), name }),
  fc.record({ kind: fc.constant('rename'), name }),
  fc.record({ kind: fc.constant('entry'), imports: fc.subarray(NAMES, { minLength: 1 }) }),
  fc.record({ kind: fc.constant('data'), value: fc.nat(99) }),
);

function apply(model, { kind, name: target, ...rest }) {
  const modules = { ...model.modules };
  if (kind === 'write') modules[target] = { ...rest.module, folder: modules[target]?.folder };
  if (kind === 'break' && modules[target])
    modules[target] = { ...modules[target], broken: rest.by };
  if (kind === 'rename' && modules[target])
    modules[target] = { ...modules[target], folder: !modules[target].folder };
  if (kind === 'delete') delete modules[target];
  return {
    ...model,
    modules,
    ...(kind === 'entry' && { entry: rest.imports }),
    ...(kind === 'data' && { data: rest.value }),
  };
}

/** Each module describes itself and its imports, to a depth that ends a cycle. Some change the table. */
function filesOf({ modules, entry, data }) {
  const importing = (names) =>
    names.map((each, n) => `import { describe as d${n} } from '/${each}';`).join('');
  const describing = (names) => `[${names.map((_, n) => `d${n}(depth - 1)`)}]`;
  const files = {
    'index.js': `${importing(entry)}
      export const main = (container, { state }, depth = 4) => { container.textContent = ${describing(entry)}; };
      export const output = () => [document.body.textContent, getComputedStyle(document.body).zIndex];`,
    'data.csv': `v\n${data}`,
  };
  for (const [key, { value, imports, table, style, folder, broken = '' }] of Object.entries(
    modules,
  )) {
    files[`${key}.css`] = `body { position: relative; z-index: ${value} }`;
    files[folder ? `${key}/index.js` : `${key}.js`] = `${importing(imports)}
      ${style ? `import '/${key}.css';` : ''}
      ${table ? `import rows from '/data.csv'; rows[0].v += '${key}';` : 'const rows = [];'}
      export function describe(depth) { return depth ? '${key}${value}' + (rows[0]?.v ?? '') + ${describing(imports)} : ''; }
      ${broken}`;
  }
  return files;
}

/** The same, with whatever was missing or broken put right. */
function mended(model) {
  const blank = { value: 0, imports: [] };
  return {
    ...model,
    modules: Object.fromEntries(
      NAMES.map((each) => [each, { ...(model.modules[each] ?? blank), broken: '' }]),
    ),
  };
}

test.each(['served', 'inline'])('in %s mode', { timeout: 300_000 }, async (mode) => {
  const page = await stage.openPage();
  const property = fc.asyncProperty(
    fc.tuple(...NAMES.map(() => module)),
    // Each inner list is a burst: its edits are sent without waiting.
    fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 12 }),
    async (initial, bursts) => {
      let model = {
        modules: Object.fromEntries(NAMES.map((each, n) => [each, initial[n]])),
        entry: ['a', 'b'],
        data: 0,
      };
      const first = filesOf(model);
      const steps = bursts.map((burst) =>
        burst.map((each) => filesOf((model = apply(model, each)))),
      );
      const versions = [steps.at(-1).at(-1), filesOf(mended(model))];

      const [edited, fresh] = await page.evaluate(
        async (given) => {
          const outcome = async (viz, files) =>
            (await viz.run(files)).status === 'failed' ? 'failed' : viz.call('output');
          const viz = create({ mode: given.mode });
          await viz.run(given.first);
          await viz.setState({ kept: true });
          for (const burst of given.steps) {
            const results = [];
            for (const files of burst) {
              results.push(viz.run(files));
              await new Promise((resolve) => setTimeout(resolve));
            }
            await Promise.all(results);
          }
          const outcomes = [[], []];
          for (const files of given.versions) {
            outcomes[0].push(await outcome(viz, files));
            const other = create({ mode: given.mode });
            outcomes[1].push(await outcome(other, files));
            other.dispose();
          }
          outcomes[0].push(await viz.getState());
          viz.dispose();
          return outcomes;
        },
        { mode, first, steps, versions },
      );
      expect(fresh[1]).not.toBe('failed');
      expect(edited).toEqual([...fresh, { kept: true }]);
    },
  );
  await fc.assert(property, {
    seed: mode === 'served' ? 1 : 2,
    numRuns: Number(process.env.RUNS ?? 25),
    endOnFailure: true,
  });
});
