// An edit in each of twenty public projects: PROJECTS=<folder> node bench/projects.js [check] [name…]
// projects.json says where on GitHub each is. The folder has a copy under each name, with its
// packages installed, and in _cdn/node_modules those that script tags and import maps name.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromiumFlags } from '../scripts/browsers.js';
import { runPage } from '../scripts/self-driving.js';
import { baseline, median, printTable, root, testSupport } from './harness.js';

const FRAME = 1000 / 60;
const CDNS = ['esm.sh', 'cdn.jsdelivr.net', 'unpkg.com'];
const LEFT_OUT = /^(node_modules|dist|\.git)$/;

const top = process.env.PROJECTS;
const isCheck = process.argv.includes('check');
const all = JSON.parse(readFileSync(join(import.meta.dirname, 'projects.json'), 'utf8'));
const named = all.filter(({ name }) => process.argv.includes(name));
const builds = { '/dist/': join(root, 'dist'), ...(baseline && { '/baseline/': baseline }) };

function pathsIn(folder, prefix = '') {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (LEFT_OUT.test(entry.name)) return [];
    return entry.isDirectory() ? pathsIn(folder, `${prefix}${entry.name}/`) : prefix + entry.name;
  });
}

async function visit(project, cdn) {
  const folder = join(top, project.name);
  const rules = CDNS.map((host) => `MAP ${host} 127.0.0.1:${cdn.tlsPort}, `).join('');
  const job = { ...project, paths: pathsIn(folder), builds: Object.keys(builds), isCheck };
  cdn.roots = [join(folder, 'node_modules'), join(top, '_cdn/node_modules')];
  return runPage({
    page: '/page/projects.html',
    folders: { '/page/': join(root, 'bench/page'), ...builds },
    flags: [...chromiumFlags(rules), '--ignore-certificate-errors'],
    calls: { '/job': () => job, '/file': (path) => readFileSync(join(folder, path), 'base64') },
    seconds: 90,
  });
}

function printTimes(results) {
  const medians = [...results.values()].map((runs) => runs.map(({ times }) => median(times)));
  const overAll = (title, figure) => [
    title,
    '',
    ...medians[0].map((_, build) => figure(medians.map((each) => each[build]))),
  ];
  printTable('From an edit to its picture, median ms', [
    ['project', 'by', 'this build', ...(baseline ? ['baseline'] : [])],
    ...[...results].map(([name, [{ way }]], at) => [
      name,
      way,
      ...medians[at].map((time) => time.toFixed(1)),
    ]),
    overAll('median', (times) => median(times).toFixed(1)),
    overAll('worst', (times) => Math.max(...times).toFixed(1)),
    overAll('within a frame', (times) => times.filter((time) => time <= FRAME).length),
  ]);
}

if (top) {
  const cdn = await (await testSupport()).startCdn();
  const results = new Map();
  for (const project of named.length > 0 ? named : all) {
    try {
      results.set(project.name, await visit(project, cdn));
    } catch ({ message }) {
      console.error(`${project.name}: ${message}`);
      process.exitCode = 1;
    }
  }
  await cdn.close();
  if (isCheck) {
    printTable('The document beside that of a fresh load', [
      ['project', 'after an edit', 'with a line left out', 'with both taken back'],
      ...[...results].map(([name, verdicts]) => [name, ...verdicts]),
    ]);
  } else if (results.size > 0) printTimes(results);
} else console.log('\nSet PROJECTS to a folder with the projects of bench/projects.json.');
