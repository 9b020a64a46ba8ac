// Times a dev server from a file saved on disk to the page having shown it.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runPage } from '../scripts/self-driving.js';
import { against, median, printTable, root, summary } from './harness.js';

const WARM_UP = 10;
const SAVES = 30;
/** Between saves. Vite's watcher drops a change that comes within 50 ms of the last. */
const PAUSE = 250;
/** After the first render, for the editor's code and workers to load. Each subject gets it. */
const SETTLE = 10_000;

const vizframe = [join(root, 'lib/cli.js'), 'dev', '--port', '0'];
const OURS = [
  { name: 'vizframe, full window', command: vizframe, route: '#/view/viz/project' },
  { name: 'vizframe, beside the editor', command: vizframe, route: '#/viz/project' },
];

/** A rival's `target` is how many times as quick vizframe is to be. */
const VITE = {
  name: 'Vite',
  command: [join(root, 'bench/node_modules/vite/bin/vite.js')],
  target: 2,
};

/**
 * Prints a table with a column for each project. A project has:
 * - `files(report, subject)`, where `report` is code that tells of having shown `value`
 * - `edit(value)`, the path and the text to save
 * - `packages`, the installed package that each name in its node_modules leads to
 */
export async function compareSaves(title, projects, rival = VITE) {
  async function measure(subject) {
    const times = [];
    for (const project of Object.values(projects)) times.push(await measureSaves(subject, project));
    return times;
  }
  const theirs = await measure(rival);
  const rows = [[rival.name, ...theirs.map(summary)]];
  for (const subject of OURS) {
    const figures = (await measure(subject)).map((times, index) => {
      const ratio = median(theirs[index]) / median(times);
      const text = `${summary(times)}, ${ratio.toFixed(1)}x`;
      return against(text, ratio >= rival.target, `${rival.target}x`);
    });
    rows.push([subject.name, ...figures]);
  }
  printTable(`${title}, ms: median (p95)`, [['', ...Object.keys(projects)], ...rows]);
}

async function measureSaves({ name: subject, command, route = '' }, project) {
  const top = mkdtempSync(join(tmpdir(), 'vizframe-bench-'));
  const folder = join(top, 'project');
  const renders = new EventEmitter();
  let server;

  function placeFor(path) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  }

  /** The page that the browser opens says where to report, and goes on to the dev server. */
  async function start(origin) {
    const report = `fetch('${origin}/rendered', { method: 'POST', mode: 'no-cors', body: JSON.stringify([value, Date.now()]) });`;
    for (const [path, text] of Object.entries(project.files(report, subject)))
      writeFileSync(placeFor(path), text);
    for (const [name, installed] of Object.entries(project.packages ?? {}))
      symlinkSync(placeOfPackage(installed), placeFor(`node_modules/${name}`));
    server = spawn(process.execPath, command, {
      cwd: folder,
      env: { ...process.env, NO_COLOR: '1', XDG_STATE_HOME: join(top, 'state') },
    });
    void timeSaves(project, folder, renders).then((times) =>
      fetch(`${origin}/report`, { method: 'POST', body: JSON.stringify(times) }).catch(() => {}),
    );
    return (await urlPrintedBy(server)) + route;
  }

  try {
    return await runPage({
      page: '/page/dev.html',
      folders: { '/page/': join(root, 'bench/page') },
      calls: { '/start': start, '/rendered': ([value, time]) => renders.emit(String(value), time) },
    });
  } finally {
    server?.kill();
    rmSync(top, { recursive: true });
  }
}

export function urlPrintedBy(server) {
  return new Promise((resolve, reject) => {
    server.once('exit', () => reject(new Error('The dev server has quit.')));
    server.stdout.on('data', (text) => {
      const [url] = /http:\/\/localhost:\d+\/\S*/.exec(text) ?? [];
      if (url) resolve(url);
    });
  });
}

async function timeSaves(project, folder, renders) {
  await once(renders, '0');
  await sleep(SETTLE);
  const times = [];
  for (let value = 1; value <= WARM_UP + SAVES; value++) {
    const [path, text] = project.edit(value);
    await sleep(PAUSE);
    // The page and this process read the same clock.
    const saved = Date.now();
    writeFileSync(join(folder, path), text);
    const [rendered] = await once(renders, String(value));
    times.push(rendered - saved);
  }
  return times.slice(WARM_UP);
}

function placeOfPackage(name) {
  return ['bench', '.'].map((folder) => join(root, folder, 'node_modules', name)).find(existsSync);
}
