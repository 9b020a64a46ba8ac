// How closely the picture follows a dragged number: node bench/editor.js [chromium | firefox]
// The yardstick is the same edits given straight to the same preview, once a frame.
import { join } from 'node:path';
import { runPage } from '../scripts/self-driving.js';
import { median, printTable, root } from './harness.js';

const rows = await runPage({
  browser: process.argv[2],
  page: '/page/editor.html',
  folders: { '/page/': join(root, 'bench/page'), '/dist/': join(root, 'dist') },
});

printTable('Renders a second (median), with one edit in each frame', [
  ['project', 'viz.update', 'dragged in Monaco', 'ratio'],
  ...rows.map(({ name, direct, dragged }) => [
    name,
    median(direct),
    median(dragged),
    (median(dragged) / median(direct)).toFixed(2),
  ]),
]);
