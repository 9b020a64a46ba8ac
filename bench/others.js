// Other languages, modes, browsers and subjects, at 30 modules. These have no targets.
import { findBrowser } from '../scripts/browsers.js';
import { measure, median, printTable, summary } from './harness.js';
import { WORKLOADS } from './page/project.js';

const CASES = [
  ['the floor: a round trip and one import', { subject: 'floor' }],
  ['two modules imported with no runtime', { subject: 'floor', options: { modules: 2 } }],
  ['JavaScript', {}],
  ['TypeScript', { project: { modules: 30, extension: 'ts' } }],
  ['Svelte, one component', { project: 'svelte' }],
  ['inline mode', { options: { mode: 'inline' } }],
  ['a second origin', { options: { sandbox: true } }],
  ['playground-elements', { subject: 'playground', count: 15 }],
  ['Firefox', {}, 'firefox'],
  ['Firefox, @vizhub/runtime', { subject: 'vizhub', count: 25 }, 'firefox'],
];

const base = { subject: 'vizframe', project: WORKLOADS[30], warmUp: 5, count: 60 };
const rows = [['case', 'edit to render', 'times the floor', 'first render']];
let floor;
for (const [name, job, browser = 'chromium'] of CASES) {
  if (!findBrowser(browser)) {
    rows.push([name, 'not installed', '', '']);
    continue;
  }
  const run = (kind) => measure({ ...base, ...job, measure: kind }, { browser });
  const times = await run('edits');
  floor ??= median(times);
  const starts =
    job.subject === 'floor' ? [] : [await run('cold'), await run('cold'), await run('cold')];
  rows.push([
    name,
    summary(times),
    (median(times) / floor).toFixed(1),
    starts.length > 0 ? median(starts).toFixed(0) : '',
  ]);
}
for (const subject of ['vizframe', 'vizhub']) {
  const visit = () => measure({ ...base, subject, measure: 'repeat' });
  rows.push([
    `a repeat visit, ${subject}`,
    '',
    '',
    median([await visit(), await visit(), await visit()]).toFixed(0),
  ]);
}
printTable('Other cases, ms: median (p95)', rows);
