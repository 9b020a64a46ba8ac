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
const ROUNDS = { edits: 3, cold: 7 };
const EDITS = { vizframe: 60, vizhub: 15 };

const ratio = (theirs, ours, target) => {
  const times = median(theirs) / median(ours);
  return against(`${times.toFixed(1)}x`, times >= target, `${target}x`);
};

/** The subjects take turns, so that a busy moment of the machine does not fall on one of them. */
async function inTurns(kind, subjects, project) {
  const times = subjects.map(() => []);
  for (let round = 0; round < ROUNDS[kind]; round++) {
    for (const [index, subject] of subjects.entries()) {
      const job = { measure: kind, subject, project, warmUp: 5, count: EDITS[subject] };
      times[index].push(await measure(job));
    }
  }
  return times.map((each) => each.flat());
}

const head = ['modules', 'vizframe', '@vizhub/runtime', 'ratio'];
const [swaps, starts] = [[head], [head]];
const last = {};
for (const [name, target] of SWAP_TARGETS) {
  const project = WORKLOADS[name];
  const [ours, theirs] = await inTurns('edits', ['vizframe', 'vizhub'], project);
  swaps.push([name, summary(ours), summary(theirs), ratio(theirs, ours, target)]);
  const [ourStarts, theirStarts] = await inTurns('cold', ['vizframe', 'vizhub'], project);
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
  growth('edit to render', last.swaps, (await inTurns('edits', ['vizframe'], large))[0], 2),
  growth('cold first render', last.starts, (await inTurns('cold', ['vizframe'], large))[0], 10),
]);
