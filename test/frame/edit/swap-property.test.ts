// After any sequence of edits, a viz shows what a fresh load of the same files shows.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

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

const OUTPUT = `export const output = () => [document.body.innerText, getComputedStyle(document.body).zIndex];`;
const html = (script) => `<div id=box></div><script type=module>${script} ${OUTPUT}</script>`;
const mainThat = (draw) => (imports, text) =>
  `${imports}
  export const main = (box, { state }, depth = 4) => { ${draw}(String(${text})); };`;
const replaces = mainThat('box.replaceChildren');
const appends = mainThat(`box.appendChild(document.createElement('p')).append`);
const components = (framework, mount) => ({
  head: `import { createElement } from '${framework}';`,
  name: 'Part',
  use: (name) => `createElement(${name}, { depth: depth - 1 })`,
  result: (text, children) => `createElement('b', null, ${text}, ...${children})`,
  entry: (imports, children) => ({
    'index.html': html(
      `import { createElement } from '${framework}'; import { App } from '/index.js'; ${mount}`,
    ),
    'index.js': `${imports} export const App = ({ depth = 4 }) => createElement('p', null, ...${children});`,
  }),
});

/** The kinds of viz. `keepsState` is for those that have one, and that no edit may cost it. */
const KINDS = {
  main: { keepsState: true, entry: (...args) => ({ 'index.js': replaces(...args) + OUTPUT }) },
  'a main that appends': { entry: (...args) => ({ 'index.js': appends(...args) + OUTPUT }) },
  "a page's own main": {
    keepsState: true,
    entry: (...args) => ({
      'index.html': html(`import { main } from '/index.js';
        const draw = (state) => main(box, { state, setState: (next) => draw(next(state)) }); draw({});`),
      'index.js': replaces(...args),
    }),
  },
  'a page': {
    entry: (imports, text) => ({
      'index.html': html(`${imports} const depth = 4; box.append(String(${text}));`),
      'index.js': '',
    }),
  },
  React: components(
    'react',
    `import { createRoot } from 'react-dom/client'; import { flushSync } from 'react-dom';
    flushSync(() => createRoot(box).render(createElement(App)));`,
  ),
  Preact: components('preact', `import { render } from 'preact'; render(createElement(App), box);`),
};

/** Each module describes itself and its imports, to a depth that ends a cycle. Some change the table. */
function filesOf({ modules, entry, data }, kind) {
  const {
    head = '',
    name = 'describe',
    use = (each) => `${each}({ depth: depth - 1 })`,
    result = (text, children) => `${text} + ${children}`,
  } = kind;
  const importing = (names) =>
    head + names.map((each, n) => `import { ${name} as D${n} } from '/${each}';`).join('');
  const using = (names) => `[${names.map((_, n) => use(`D${n}`))}]`;
  const files = { ...kind.entry(importing(entry), using(entry)), 'data.csv': `v\n${data}` };
  for (const [key, { value, imports, table, style, folder, broken = '' }] of Object.entries(
    modules,
  )) {
    const text = `'${key}${value}' + (rows[0]?.v ?? '')`;
    files[`${key}.css`] = `body { position: relative; z-index: ${value} }`;
    files[folder ? `${key}/index.js` : `${key}.js`] = `${importing(imports)}
      ${style ? `import '/${key}.css';` : ''}
      ${table ? `import rows from '/data.csv'; rows[0].v += '${key}';` : 'const rows = [];'}
      export function ${name}({ depth }) { return depth ? ${result(text, using(imports))} : ''; }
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

test.each([
  ['main', 'served', 25, 1],
  ['main', 'inline', 25, 2],
  ["a page's own main", 'served', 6, 3],
  ['a page', 'served', 3, 4],
  ['a main that appends', 'inline', 3, 5],
  ['React', 'served', 4, 6],
  ['Preact', 'served', 4, 7],
])('%s, in %s mode', { timeout: 300_000 }, async (kindName, mode, runs, seed) => {
  const kind = KINDS[kindName];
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
      const first = filesOf(model, kind);
      const steps = bursts.map((burst) =>
        burst.map((each) => filesOf((model = apply(model, each)), kind)),
      );
      const versions = [steps.at(-1).at(-1), filesOf(mended(model), kind)];

      const [edited, fresh] = await page.evaluate(
        async (given) => {
          const outcome = async (viz, files) =>
            (await viz.run(files)).status === 'failed' ? 'failed' : viz.call('output');
          const viz = create({ mode: given.mode, editing: given.editing });
          await viz.run(given.first);
          if (given.keepsState) await viz.setState({ kept: true });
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
        { mode, editing: kindName !== 'main', keepsState: kind.keepsState, first, steps, versions },
      );
      expect(fresh[1]).not.toBe('failed');
      expect(edited).toEqual([...fresh, kind.keepsState ? { kept: true } : {}]);
    },
  );
  await fc.assert(property, {
    seed,
    numRuns: Number(process.env.RUNS ?? runs),
    endOnFailure: true,
  });
});
