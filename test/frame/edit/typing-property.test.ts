// A person turns one program into another, key by key. At each pause, the document is a fresh load's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diffLines } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { root } from '../../support/site.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const HEAD = `import * as d3 from 'd3';
import { legend } from './legend.js';
`;
const FILES = {
  'sales.csv': 'name,sales\nEast,30\nWest,70\nNorth,50',
  'legend.js': `let list;
    export function legend(parent, names) {
      list ??= parent.appendChild(document.createElement('ol'));
      list.innerHTML = names.map((name) => '<li>' + name).join('');
    }`,
};

const PROGRAMS = [
  `export function main(container) {
  const svg = d3.select(container).append('svg');
  svg.attr('opacity', 0.5);
  svg.append('text').attr('y', 20).text('Hello');
  container.style.background = 'wheat';
  legend(container, ['a', 'b']);
}
`,
  `const tip = d3.select('body').append('div').attr('class', 'tip');
export function main(container, { state, setState }) {
  const svg = d3.select(container).selectAll('svg').data([0]).join('svg');
  if (!state.picked) return setState({ picked: 2 });
  svg.selectAll('rect').data([1, 2, 3]).enter().append('rect').attr('width', (n) => n * state.picked);
  tip.text('Picked ' + state.picked);
  addEventListener('ping', () => heard.push('window'));
}
`,
  `export async function main(container) {
  const rows = await d3.csv('sales.csv', d3.autoType);
  const svg = d3.select(container).append('svg');
  svg.selectAll('circle').data(rows).join('circle').attr('r', (row) => row.sales);
  d3.select(container).on('ping', () => heard.push('container'));
  legend(document.body, rows.map((row) => row.name));
}
`,
  `export function main(container) {
  document.body.className = 'dark';
  container.innerHTML += '<h1>Hello</h1>';
  document.head.appendChild(document.createElement('style')).append('h1 { color: red }');
  setInterval(() => heard.push('interval'), 1);
}
`,
  readFileSync(join(root, 'studio/templates/d3-scatter-plot/index.js'), 'utf8').replace(
    /^import.*|\/\/.*/gm,
    '',
  ),
];

/** The texts on the way, in runs that each end at a pause. A line goes by Backspace, a comment or one key. */
function keysBetween(from, to, ways) {
  const lines = diffLines(from, to).flatMap(({ value, added, removed }) =>
    value.split(/(?<=\n)/).map((text) => ({ text, added, removed })),
  );
  const shown = lines.map(({ text, added }) => (added ? '' : text));
  return lines.flatMap(({ text, added, removed }, index) => {
    if (!added && !removed) return [];
    const starts = Array.from(text, (_, at) => `${text.slice(0, at)}\n`);
    const deletions = [[...starts.toReversed(), ''], [`/${text}`, `//${text}`], ['']];
    // A long line is pasted.
    const steps = added
      ? text.length > 75
        ? [text]
        : starts
      : deletions[ways[index % ways.length]];
    return [steps.map((step) => ((shown[index] = step), HEAD + shown.join('')))];
  });
}

/** Runs in a viz's frame. */
const LOOK = `window.heard = [];
  export async function look() {
    window.heard = [];
    document.querySelector('#viz-container').dispatchEvent(new Event('ping', { bubbles: true }));
    const listeners = [...heard];
    for (let round = 0; round < 3; round++) await new Promise((resolve) => AbortSignal.timeout(2).addEventListener('abort', resolve));
    const copy = document.documentElement.cloneNode(true);
    for (const script of copy.querySelectorAll('script')) script.remove();
    copy.lastChild.removeAttribute('data-overflows');
    return [copy.outerHTML, listeners, heard.includes('interval')];
  }`;

test.each([
  ['served', 1, 1],
  ['inline', 1, 2],
])('in %s mode', { timeout: 300_000 }, async (mode, runs, seed) => {
  const page = await stage.openPage();
  const property = fc.asyncProperty(
    fc.shuffledSubarray(PROGRAMS, { minLength: 2, maxLength: 2 }),
    fc.array(fc.nat(2), { minLength: 5, maxLength: 5 }),
    async ([from, to], ways) => {
      const pauses = await page.evaluate(
        async (given) => {
          const filesOf = (text) => ({
            ...given.files,
            'index.js': `export * from './look.js';\n${text}`,
          });
          const viz = create({ mode: given.mode, editing: true, loopGuard: 200 });
          await viz.run(filesOf(given.first));
          const seen = [];
          for (const texts of given.runs) {
            let result;
            for (const text of texts) result = await viz.run(filesOf(text));
            if (result.status === 'failed') continue;
            const text = texts.at(-1);
            const edited = await viz.call('look');
            const box = document.body.appendChild(stage.cloneNode());
            const other = create({ mode: given.mode, state: await viz.getState() }, box);
            await other.run(filesOf(text));
            seen.push({ text, edited, fresh: await other.call('look') });
            other.dispose();
            box.remove();
          }
          viz.dispose();
          return seen;
        },
        {
          mode,
          files: { ...FILES, 'look.js': LOOK },
          first: HEAD + from,
          runs: keysBetween(from, to, ways),
        },
      );
      expect(pauses.length).toBeGreaterThan(0);
      for (const { text, edited, fresh } of pauses) expect(edited, text).toEqual(fresh);
    },
  );
  await fc.assert(property, {
    seed,
    numRuns: Number(process.env.RUNS ?? runs),
    endOnFailure: true,
  });
});
