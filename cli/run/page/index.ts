// The page in which `check --run`, `export --run` and `shot` run a viz.
/* oxlint-disable no-restricted-imports -- unlike the rest of cli/, it runs in a browser, on the public API */
import { createViz, type Files, type Viz } from 'vizframe';
import { gallerySource, type Gallery } from 'vizframe/project';
import { python } from 'vizframe/python';
import { preview, textOf } from '../../../frame/run/reporting/preview.ts';
import { filesFromJson } from '../../../runtime/base/json-content.ts';
import { pause } from '../../../runtime/base/pause.ts';
import { whyHeldBack } from '../../../runtime/project/publishing/held-back.ts';
import { NOTIFY, type Notice, type PageMethods, type Rest } from '../protocol.ts';

export { aimAt } from './aim.ts';

/** Milliseconds. Longer than in the editor, since a CI job's machine can be slow. */
const LOOP_LIMIT = 5000;
/** A viz is watched for at least this long, for what its timers throw. */
const WATCH = 1000;

let viz: Viz;

const notify = (notice: Notice) => Reflect.get(window, NOTIFY)(JSON.stringify(notice));

async function filesOf(name: string): Promise<Files | null> {
  const response = await fetch(`files/${encodeURIComponent(name)}`);
  if (response.status === 404) return null;
  if (!response.ok) throw new Error(await response.text());
  return filesFromJson(await response.json());
}

export const run: PageMethods['run'] = async (name, options) => {
  const gallery: Gallery = await (await fetch('gallery.json')).json();
  document.body.style = 'margin: 0; height: 100vh; overflow: hidden';
  // In a frame of our own, no error is shown over the picture.
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.style = 'display: block; width: 100%; height: 100%; border: 0';
  const listed = (as: string) => gallery.vizzes.find((each) => `@${each.name}` === as);
  viz = createViz(frame, {
    packages: gallerySource(gallery, name, location.href),
    plugins: [python()],
    resolveViz: filesOf,
    whyMissing: whyHeldBack(() => listed(`@${name}`), listed),
    loopGuard: LOOP_LIMIT,
    ...options,
  });
  viz.on('error', (diagnostic) => notify({ diagnostic }));
  viz.on('console', ({ level, text, file, line, column }) =>
    notify({ logged: { level, text, file, line, column } }),
  );
  await viz.run((await filesOf(`@${name}`))!);
  const watched = pause(WATCH);
  const shown = await settled();
  notify({ drawn: { url: viz.url } });
  await watched;
  // It may have drawn since, or have taken its picture down.
  return describe(shown === 'nothing' ? shown : await settled());
};

export const rest: PageMethods['rest'] = async () => {
  await pause(WATCH);
  return describe(await settled());
};

const settled = () => viz.settled().catch(() => undefined);

async function describe(shown: Rest['shown'] | undefined): Promise<Rest | undefined> {
  return shown && { shown, findings: await viz.inspect(), state: asJson(await viz.getState()) };
}

const asJson = (state: unknown): unknown => JSON.parse(textOf([[preview(state)]]))[0];

export const svg: PageMethods['svg'] = async () =>
  (await viz.snapshot({ format: 'svg', scale: 2 })).text();
