// Edit to render and first render, beside @vizhub/runtime, and how they grow with the project.
import { against, measure, median, printTable, summary } from './harness.js';
import { WORKLOADS } from './page/project.js';

const SWAP_TARGETS = [
  ['5', 8],
  ['30', 12],
  ['30 + CSV', 25],
  ['300', 50],
];
const COLD_TARGET = 3;
const COLD_ROUNDS = 3;

const edits = (subject, project, count) =>
  measure({ measure: 'edits', subject, project, warmUp: 5, count });
const ratio = (theirs, ours, target) => {
  const times = median(theirs) / median(ours);
  return against(`${times.toFixed(1)}x`, times >= target, `${target}x`);
};

/** The subjects take turns, so that a busy moment of the machine does not fall on one of them. */
async function coldStarts(subjects, project) {
  const times = subjects.map(() => []);
  for (let round = 0; round < COLD_ROUNDS; round++) {
    for (const [index, subject] of subjects.entries())
      times[index].push(await measure({ measure: 'cold', subject, project }));
  }
  return times;
}

const head = ['modules', 'vizframe', '@vizhub/runtime', 'ratio'];
const [swaps, starts] = [[head], [head]];
const last = {};
for (const [name, target] of SWAP_TARGETS) {
  const project = WORKLOADS[name];
  const [ours, theirs] = [
    await edits('vizframe', project, 100),
    await edits('vizhub', project, 25),
  ];
  swaps.push([name, summary(ours), summary(theirs), ratio(theirs, ours, target)]);
  const [ourStarts, theirStarts] = await coldStarts(['vizframe', 'vizhub'], project);
  starts.push([
    name,
    summary(ourStarts),
    summary(theirStarts),
    ratio(theirStarts, ourStarts, COLD_TARGET),
  ]);
  Object.assign(last, { swaps: ours, starts: ourStarts });
}
printTable('Edit to render, ms: median (p95)', swaps);
printTable('Cold first render, ms: median (p95)', starts);

const large = { modules: 3000 };
const growth = (name, small, big, limit) => {
  const times = median(big) / median(small);
  return [
    name,
    summary(small),
    summary(big),
    against(`${times.toFixed(1)}x`, times <= limit, `at most ${limit}x`),
  ];
};
printTable('Ten times the modules, ms: median (p95)', [
  ['figure', '300', '3,000', 'ratio'],
  growth('edit to render', last.swaps, await edits('vizframe', large, 100), 2),
  growth('cold first render', last.starts, (await coldStarts(['vizframe'], large))[0], 10),
]);
