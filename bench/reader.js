// A reader's first visit to an exported page, beside `vite build` of the same project.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { startFarHost } from './far-host.js';
import { against, median, printTable, root } from './harness.js';
import { BOARD, PROJECTS } from './reader-projects.js';

const VISITS = 5;
const TARGETS = { page: 1.25, board: 2 };

const top = mkdtempSync(join(tmpdir(), 'vizframe-bench-'));
process.on('exit', () => rmSync(top, { recursive: true }));
const host = await startFarHost(top);

/** @param packages the folder of each package that it has installed */
function writeProject(name, files, packages = {}) {
  const placeFor = (path) => {
    mkdirSync(dirname(join(top, name, path)), { recursive: true });
    return join(top, name, path);
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(placeFor(path), text);
  for (const [id, folder] of Object.entries(packages))
    symlinkSync(join(root, folder, id), placeFor(`node_modules/${id}`));
  return join(top, name);
}

const run = (cwd, script, ...args) =>
  execFileSync(process.execPath, [join(root, script), ...args], {
    cwd,
    stdio: 'pipe',
    encoding: 'utf8',
  });

// Every package is installed. One that is not fails here, and is asked of no CDN.
const exportTo = (out, folder, form) =>
  run(
    top,
    'lib/cli.js',
    'export',
    folder,
    form,
    '--strict',
    '--out',
    out,
    '--packages',
    'http://127.0.0.1:9/',
  );

/** Visits the addresses in turn, so that a slow moment of the machine falls on all alike. */
async function visitEach(paths) {
  const visits = paths.map(() => []);
  for (let round = 0; round < VISITS; round++)
    for (const [index, [path, marks]] of paths.entries())
      visits[index].push(await host.visit(path, marks));
  return visits.map((all) => ({ ...all[0], time: median(all.map(({ time }) => time)) }));
}

const cell = ({ time, requests, bytes }) =>
  `${time.toFixed(0)} ms, ${requests}, ${(bytes / 1000).toFixed(0)} kB`;
const ratio = (value, target) => against(value.toFixed(2), value <= target, target);

const rows = [['project', 'an export', 'vite build', 'ratio']];
for (const [index, [title, { files, packages }]] of Object.entries(PROJECTS).entries()) {
  const folder = writeProject(`project-${index}`, files, packages);
  exportTo(`ours-${index}`, folder, '--alone');
  const vite = 'bench/node_modules/vite7/bin/vite.js';
  run(folder, vite, 'build', '--base', './', '--outDir', join(top, `vite-${index}`));
  const [ours, theirs] = await visitEach([[`ours-${index}/`], [`vite-${index}/`]]);
  rows.push([title, cell(ours), cell(theirs), ratio(ours.time / theirs.time, TARGETS.page)]);
}
printTable('A first visit, to the live picture: median time, requests, bytes', rows);

const folder = writeProject('board', BOARD.files, BOARD.packages);
exportTo('board-site', folder, '--no-editor');
const [board, ...tiles] = await visitEach([
  ['board-site/v/me/board/', BOARD.tiles.length],
  ...BOARD.tiles.map((name) => [`board-site/v/${name}/`]),
]);
const slowest = tiles.toSorted((a, b) => b.time - a.time)[0];
printTable('A board of 6, until all have drawn', [
  ['the board', 'its slowest tile', 'ratio'],
  [cell(board), cell(slowest), ratio(board.time / slowest.time, TARGETS.board)],
]);
await host.close();
