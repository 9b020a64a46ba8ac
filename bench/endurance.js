// Many edits: a drag at 60 a second on the demo's D3 chart, and the memory that swaps keep.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { against, measure, printTable, root } from './harness.js';
import { WORKLOADS } from './page/project.js';

/** The frame is renewed at this estimate, in MB: see host/renewal.ts. */
const BUDGET = 256;

function demo(name) {
  const folder = join(root, 'demo', name);
  const texts = readdirSync(folder).filter((path) => !path.endsWith('.png'));
  return Object.fromEntries(texts.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

const files = demo('vizframe/penguins');
// The edit is to the dots' radius, and `main` ends by telling the page which edit it has drawn.
files['index.js'] = files['index.js']
  .replace(/const RADIUS = [\d.]+/, 'const EDIT = $VALUE, RADIUS = 2 + (EDIT % 60) / 10')
  .replace(/\}\s*$/, "top.postMessage({ rendered: EDIT }, '*'); }");
const vizzes = Object.fromEntries(
  ['vizframe/axes', 'vizframe/penguin-data'].map((name) => [`@${name}`, demo(name)]),
);
const drag = await measure({
  measure: 'drag',
  subject: 'vizframe',
  options: { vizzes },
  files,
  path: 'index.js',
  marker: '$VALUE',
  count: 600,
});

const swaps = (count, stretch) =>
  measure({ measure: 'memory', subject: 'vizframe', project: WORKLOADS[30], count, stretch });
const [short] = (await swaps(1000, 1000)).kept;
const long = await swaps(20_000, 500);
const peak = Math.max(...long.kept);

printTable('Endurance', [
  ['figure', 'result'],
  [
    'renders a second, at 60 edits a second',
    against(drag.perSecond.toFixed(1), drag.perSecond >= 55, 55),
  ],
  ['the last edit wins', drag.lastWins ? 'yes' : 'NO'],
  ['MB kept by 1,000 swaps', against(short.toFixed(0), short <= 60, 60)],
  [
    `most MB kept in 20,000 swaps (${long.renewals} renewals)`,
    against(peak.toFixed(0), peak <= BUDGET, BUDGET),
  ],
]);
