// Edit to render in projects that have an index.html, beside @vizhub/runtime.
//   node bench/pages.js [paced] [rapid] [memory]
import { against, baseline, measure, median, printTable, summary } from './harness.js';

const PAGES = [
  ['classic', 'd3 by a script tag, a classic script', 3],
  ['main', 'modules; a set-up script calls main', 2],
  ['modules', 'd3 modules that append a chart', 1],
  ['three', 'a three.js scene, not drawn', 1],
  ['webgl', 'a three.js scene, drawn without a GPU', 1],
  ['react', 'a React component', 1],
].filter(([page]) => !process.env.PAGES || process.env.PAGES.split(',').includes(page));
const ROUNDS = Number(process.env.ROUNDS ?? 2);

const wants = (name) => process.argv.length === 2 || process.argv.includes(name);
const OURS = { subject: 'vizframe', options: { editing: true } };

/** The subjects take turns, so that a busy moment of the machine does not fall on one of them. */
async function inTurns(subjects, page, gap) {
  const runs = subjects.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { dist, ...subject }] of subjects.entries()) {
      const job = { measure: 'pageEdits', page, gap, warmUp: 3, count: 12, ...subject };
      runs[index].push(await measure(job, { dist }));
    }
  }
  const all = (list, key) => list.flatMap((run) => run[key]);
  return runs.map((list) => ({
    times: all(list, 'times'),
    done: all(list, 'done'),
    charts: list[0].charts,
  }));
}

if (wants('paced')) {
  const rows = [['page', 'vizframe', 'in sight', 'charts', '@vizhub/runtime', 'charts', 'ratio']];
  for (const [page, title, target] of PAGES) {
    const [ours, theirs] = await inTurns([OURS, { subject: 'vizhub' }], page, 250);
    const ratio = median(theirs.times) / median(ours.times);
    rows.push([
      title,
      summary(ours.times),
      summary(ours.done),
      ours.charts,
      summary(theirs.times),
      theirs.charts,
      against(`${ratio.toFixed(1)}x`, ratio >= target && ours.charts === 1, `${target}x`),
    ]);
  }
  printTable('Edits 250 ms apart, ms: median (p95)', rows);
}

if (wants('rapid')) {
  const subjects = [OURS, ...(baseline ? [{ subject: 'vizframe', dist: baseline }] : [])];
  const rows = [['page', 'vizframe', 'baseline'].slice(0, subjects.length + 1)];
  for (const [page, title] of PAGES) {
    rows.push([title, ...(await inTurns(subjects, page, 30)).map(({ times }) => summary(times))]);
  }
  printTable('Edits 30 ms apart, ms: median (p95)', rows);
}

if (wants('memory')) {
  const job = {
    measure: 'memory',
    page: 'classic',
    count: 1000,
    stretch: 200,
    gap: 30,
    collects: true,
  };
  const { kept } = await measure({ ...job, ...OURS });
  printTable('MB kept, over 1,000 new pages', [
    kept.map((_, index) => String((index + 1) * job.stretch)),
    kept.map((megabytes) => megabytes.toFixed(0)),
  ]);
}
