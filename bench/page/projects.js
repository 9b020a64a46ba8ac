// Edits one public project, as bench/projects.js describes it.
const WARM_UP = 2;
const EDITS = 5;
/** Milliseconds: between edits, after a load, and without a change for a document to be at rest. */
const PAUSE = { edit: 200, load: 700, rest: 600 };

const post = (path, body) =>
  fetch(path, { method: 'POST', body: JSON.stringify(body ?? null) }).then((r) => r.json());
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

const job = await post('/job');
const container = document.getElementById('container');
const folder = await Promise.all(job.paths.map(async (path) => [path, await read(path)]));
const files = filesUnder(job.viz ? `${job.viz}/` : '');
const original = files[job.file];

async function read(path) {
  const bytes = Uint8Array.fromBase64(await post('/file', path));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

function filesUnder(prefix) {
  const inside = folder.filter(([path]) => path.startsWith(prefix));
  const entries = inside.map(([path, content]) => [path.slice(prefix.length), content]);
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

/** The file with a number typed after `job.after`. In a number of the code, it is a decimal. */
function edited(value) {
  if (!original.includes(job.after)) throw new Error(`${job.file} has no ${job.after}`);
  const point = /(?<![.\d])\d+$/.test(job.after) ? '.' : '';
  return original.replace(job.after, `$&${point}${value}`);
}

async function start(build, text) {
  const { createViz } = await import(`${build}vizframe.js`);
  const resolveViz = (name) => filesUnder(`${name.slice(1)}/`);
  const viz = createViz(container, { editing: true, loopGuard: true, resolveViz });
  const { status, diagnostics } = await viz.run({ ...files, [job.file]: text });
  if (status === 'failed')
    throw new Error(`${build} does not start it: ${diagnostics.at(-1).message}`);
  await pause(PAUSE.load);
  return viz;
}

async function timeEdits(build) {
  const viz = await start(build, original);
  const times = [];
  let way;
  for (let value = 1; value <= WARM_UP + EDITS; value++) {
    const changes = { [job.file]: edited(value) };
    const before = performance.now();
    const { status, diagnostics } = await viz.update(changes);
    times.push(performance.now() - before);
    performance.measure('edit', { start: before });
    way = { swapped: 'a swap', reloaded: 'a new page' }[status];
    if (!way) throw new Error(`${build} ${status}: ${diagnostics.at(-1)?.message}`);
    await pause(PAUSE.edit);
  }
  viz.dispose();
  return { way, times: times.slice(WARM_UP) };
}

/** The body's markup once it has stopped changing, without the addresses, serial numbers and times of this run. */
async function atRest() {
  const markup = () => {
    const body = container.querySelector('iframe').contentDocument.body.cloneNode(true);
    for (const script of body.querySelectorAll('script')) script.remove();
    return body.outerHTML.replace(/[\da-f]{32}|(?<=_)\d+\b|\d+ ms/g, '');
  };
  let [last, now] = ['', markup()];
  for (let turn = 0; turn < 8 && now !== last; turn++) {
    await pause(PAUSE.rest);
    [last, now] = [now, markup()];
  }
  return now;
}

function difference(shown, fresh) {
  if (shown === fresh) return 'equal';
  const at = Math.max(0, shown.split('').findIndex((unit, index) => unit !== fresh[index]) - 30);
  return [shown, fresh].map((text) => JSON.stringify(text.slice(at, at + 90))).join(' for ');
}

/** Goes through three versions by edits, and then loads each afresh. */
async function check(build) {
  const lines = edited(1).split('\n');
  const drawing = lines.findIndex((line) => line.includes(job.line));
  const versions = [edited(1), lines.toSpliced(drawing, 1, '').join('\n'), original];
  const viz = await start(build, original);
  const shown = [];
  for (const text of versions) {
    const { status } = await viz.update({ [job.file]: text });
    shown.push({ status, markup: await atRest() });
  }
  viz.dispose();
  const verdicts = [];
  for (const [index, { status, markup }] of shown.entries()) {
    const fresh = await start(build, versions[index]);
    verdicts.push(`${status}: ${difference(markup, await atRest())}`);
    fresh.dispose();
  }
  return verdicts;
}

async function timeBuilds() {
  // The first load of a browser and of the stand-in CDN is slow, and must not fall on one build.
  (await start(job.builds[0], original)).dispose();
  const runs = [];
  for (const build of job.builds) runs.push(await timeEdits(build));
  return runs;
}

const report = await (job.isCheck ? check(job.builds[0]) : timeBuilds()).catch((error) => ({
  error: error.message,
}));
await fetch('/report', { method: 'POST', body: JSON.stringify(report) });
