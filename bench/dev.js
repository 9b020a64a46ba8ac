// From a file saved on disk to `main` having run: `vizframe dev` beside Vite, on one project.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runPage } from '../scripts/self-driving.js';
import { against, median, printTable, root, summary } from './harness.js';
import { createProject } from './page/project.js';

const WARM_UP = 10;
const SAVES = 30;
/** Between saves. Vite's watcher drops a change that comes within 50 ms of the last. */
const PAUSE = 250;
/** After the first render, for the editor's code and workers to load. Each subject gets it. */
const SETTLE = 10_000;
const TARGET = 2;

const vizframe = [join(root, 'lib/cli.js'), 'dev'];
const SUBJECTS = {
  Vite: {
    command: [join(root, 'node_modules/vite/bin/vite.js')],
    // A hot update, not a reload: it runs the same modules again as vizframe does.
    files: {
      'index.html': '<!doctype html><body><script type="module" src="/start.js"></script>',
      'start.js': `import { main } from './index.js';
main(document.body);
import.meta.hot.accept('./index.js', (next) => next.main(document.body));`,
    },
  },
  'vizframe, beside the editor': { command: vizframe, route: '#/viz/project' },
  'vizframe, full window': { command: vizframe, route: '#/view/viz/project' },
};

function urlPrintedBy(server) {
  return new Promise((resolve, reject) => {
    server.once('exit', () => reject(new Error('The dev server has quit.')));
    server.stdout.on('data', (text) => {
      const [url] = /http:\/\/localhost:\d+\//.exec(text) ?? [];
      if (url) resolve(url);
    });
  });
}

async function timeSaves(project, folder, renders) {
  await once(renders, '0');
  await sleep(SETTLE);
  const times = [];
  for (let value = 1; value <= WARM_UP + SAVES; value++) {
    const [path, text] = Object.entries(project.edit(value)).find(
      ([name, content]) => content !== project.files[name],
    );
    await sleep(PAUSE);
    // The page and this process read the same clock.
    const saved = Date.now();
    writeFileSync(join(folder, path), text);
    const [rendered] = await once(renders, String(value));
    times.push(rendered - saved);
  }
  return times.slice(WARM_UP);
}

async function measureSaves({ command, files = {}, route = '' }, modules) {
  const top = mkdtempSync(join(tmpdir(), 'vizframe-bench-'));
  const folder = join(top, 'project');
  const project = createProject({ modules });
  const renders = new EventEmitter();
  let server;

  /** The page that the browser opens says where to report, and goes on to the dev server. */
  async function start(origin) {
    const report = `fetch('${origin}/rendered', { method: 'POST', mode: 'no-cors', body: JSON.stringify([value, Date.now()]) });`;
    const entry = project.files['index.js'].replace(/top\.postMessage.*/, report);
    mkdirSync(folder);
    for (const [path, text] of Object.entries({ ...project.files, ...files, 'index.js': entry })) {
      writeFileSync(join(folder, path), text);
    }
    server = spawn(process.execPath, command, {
      cwd: folder,
      env: { ...process.env, NO_COLOR: '1' },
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

const SIZES = [30, 300];
const times = {};
for (const [name, subject] of Object.entries(SUBJECTS)) {
  times[name] = [];
  for (const modules of SIZES) times[name].push(await measureSaves(subject, modules));
}

printTable('File saved to render, ms: median (p95)', [
  ['', ...SIZES.map((size) => `${size} modules`)],
  ...Object.entries(times).map(([name, bySize]) => [
    name,
    ...bySize.map((each, index) => {
      if (name === 'Vite') return summary(each);
      const ratio = median(times.Vite[index]) / median(each);
      return against(`${summary(each)}, ${ratio.toFixed(1)}x`, ratio >= TARGET, `${TARGET}x`);
    }),
  ]),
]);
