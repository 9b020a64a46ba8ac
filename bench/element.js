// <viz-frame>: visits to a plain folder, and fifty animated vizzes against starting and running them all.
import { join } from 'node:path';
import { runPage } from '../scripts/self-driving.js';
import { visitFolders } from './folder-visits.js';
import { median, printTable, root, summary } from './harness.js';

const SUBJECTS = [
  { name: 'fifty, eager', query: 'count=50&loading=eager' },
  { name: 'fifty', query: 'count=50' },
  { name: 'two alone', query: 'count=2' },
];

printTable("<viz-frame src> on a folder: what is asked of the viz's host until it has drawn", [
  ['visit', 'requests', 'misses', 'round trips', 'compiler'],
  ...(await visitFolders(join(root, 'dist'))),
]);

const results = [];
for (const { name, query } of SUBJECTS) {
  console.error(`Measuring: ${name}`);
  const result = await runPage({
    page: `/page/element.html?${query}`,
    folders: { '/page/': join(root, 'bench/page'), '/dist/': join(root, 'dist') },
  });
  results.push({ name, ...result });
}

printTable('<viz-frame>: ms, and ms between frames as median (p95)', [
  ['page', 'first viz', 'scrolling down', 'scrolling back', 'started', 'still animating'],
  ...results.map(({ name, first, down, up, started, animating }) => [
    name,
    first.toFixed(0),
    summary(down),
    summary(up),
    started,
    animating,
  ]),
]);

const [eager, fifty, two] = results.map(({ up }) => median(up));
console.log(
  `\nOnce started, a frame with fifty takes ${(fifty / two).toFixed(1)}x that with two, ` +
    `and ${(fifty / eager).toFixed(2)}x that with fifty eager ones.`,
);
