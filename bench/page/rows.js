// One measurement of ../rows.js.
import { autoType, csvParse } from '/data/d3.mjs';
import { createViz } from '/dist/vizframe.js';

const report = (body) => fetch('/report', { method: 'POST', body: JSON.stringify(body) });
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const { measure, query, mode, specifier } = Object.fromEntries(
  new URLSearchParams(location.search),
);
const container = document.getElementById('container');
const text = await (await fetch('/data/large.csv')).text();

/** A viz whose second module imports the rows. `main` tells the page the last row's place. */
const project = (from, version, change = '') => ({
  'chart.js': `${from ? `import rows from '${from}';` : 'const rows = [{}];'}
    export function draw() { void ${version};
      const { place } = rows.at((rows.numRows ?? rows.length) - 1);
      ${change}
      return place;
    }`,
  'index.js': `import { draw } from './chart.js';
    export function main(container) {
      parent.postMessage({ place: (container.textContent = draw()) }, '*');
    }`,
});

/** The time until the page hears that `main` has run, and what it saw. */
async function timed(edit) {
  const start = performance.now();
  const heard = new Promise((resolve) => {
    onmessage = ({ data }) =>
      data?.constructor === Object && resolve({ ...data, time: performance.now() - start });
  });
  const { status, diagnostics } = await edit();
  if (!/^(started|reloaded|swapped)$/.test(status))
    throw new Error(`${status}: ${diagnostics[0]?.message}`);
  return { status, ...(await heard) };
}

const MEASURES = {
  async load() {
    let [stall, beat] = [0, performance.now()];
    setInterval(() => (stall = Math.max(stall, -beat + (beat = performance.now()))), 10);
    const start = performance.now();
    if (!query) csvParse(text, autoType);
    const run = () =>
      createViz(container, { mode }).run({
        'large.csv': text,
        ...project(`./large.csv?${query}`, 0),
      });
    const time = query ? (await timed(run)).time : performance.now() - start;
    // What is put off until the picture is up must not stall the page either.
    await pause(query ? 500 : 50);
    return { time, stall };
  },

  async swap() {
    const viz = createViz(container, { editing: true });
    const files = specifier ? { 'large.csv': text } : {};
    const first = await timed(() => viz.run({ ...files, ...project(specifier, 0) }));
    const edit = (...args) => timed(() => viz.update(project(specifier, ...args)));
    await pause(2000);
    const times = [];
    for (let version = 1; version <= 35; version++) {
      const { time, status } = await edit(version);
      if (status !== 'swapped') throw new Error('An edit was not swapped.');
      times.push(time);
      await pause(250);
    }
    await edit(36, 'setTimeout(() => (rows.at(-1).place = "changed"), 50);');
    await pause(250);
    const { time, place } = await edit(37);
    if (place !== first.place) throw new Error('A row that was changed did not come back fresh.');
    return { times: times.slice(5), afresh: time };
  },
};

// A browser that has just been launched is still busy with itself.
await pause(1000);
await report(await MEASURES[measure]().catch((thrown) => ({ error: thrown.stack })));
