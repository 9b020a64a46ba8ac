// This build beside another, such as the last release's:  BASELINE=<its dist/> npm run bench -- baseline
import { baseline, measure, median, printTable, summary } from './harness.js';
import { WORKLOADS } from './page/project.js';

const ROUNDS = { edits: 3, cold: 7 };

const rows = [['figure', 'modules', 'this build', 'baseline', 'ratio']];
for (const [kind, rounds] of baseline ? Object.entries(ROUNDS) : []) {
  for (const name of ['5', '30', '300']) {
    const job = {
      measure: kind,
      subject: 'vizframe',
      project: WORKLOADS[name],
      warmUp: 5,
      count: 60,
    };
    const [ours, theirs] = [[], []];
    for (let round = 0; round < (process.env.ROUNDS ?? rounds); round++) {
      ours.push(...[await measure(job)].flat());
      theirs.push(...[await measure(job, { dist: baseline })].flat());
    }
    rows.push([
      kind,
      name,
      summary(ours),
      summary(theirs),
      (median(ours) / median(theirs)).toFixed(2),
    ]);
  }
}
if (baseline) printTable('Beside the baseline, ms: median (p95)', rows);
else console.log('\nSet BASELINE to the dist/ of another build, to measure this one beside it.');
