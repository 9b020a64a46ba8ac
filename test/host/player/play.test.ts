import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { writeBuild } from '../../../runtime/build/files.ts';
import { classicScript } from '../../../scripts/bundle-runtime.js';
import { bundledText } from '../../../scripts/bundled-text.js';
import { folderOf } from '../../support/folder.ts';
import { useLinking } from '../../support/linking.ts';
import { root, startSite } from '../../support/site.ts';
import { drive, useStage } from '../../support/stage.ts';

const stage = useStage();
const linking = useLinking();

const READER = `
  import { play } from './host/player/play.ts';
  import { readBuild } from './runtime/build/files.ts';

  window.start = async (folder, { isServed, state }) => {
    const read = async (path) => new Uint8Array(await (await fetch(folder + path)).arrayBuffer());
    const baseUrl = isServed ? new URL('/lib/', location) : undefined;
    window.viz = play(stage, await readBuild(read), { baseUrl, state });
    return viz.started;
  };`;

/** The source files that went into the reader's script, and into its frame's. */
const sources = [];

async function bundle(options) {
  const scripts = {
    name: 'scripts',
    setup(builder) {
      builder.onResolve({ filter: /^script:/ }, ({ path }) => ({ path, namespace: 'script' }));
      builder.onLoad({ filter: /./, namespace: 'script' }, async ({ path }) => {
        const file = path.replace('script:', '');
        await bundle({ entryPoints: [file] });
        return { contents: await classicScript(file), loader: 'text' };
      });
    },
  };
  const common = { bundle: true, format: 'esm', write: false, metafile: true, logLevel: 'error' };
  const built = await build({ ...common, ...options, plugins: [scripts, bundledText()] });
  sources.push(...Object.keys(built.metafile.inputs));
  return built.outputFiles[0].text;
}

let reader;
beforeAll(async () => {
  reader = await bundle({ stdin: { contents: READER, resolveDir: root } });
});

/** Plays the Build in a folder, in a page that has only the reader's script. */
async function playFrom(folder, options) {
  const html = `<!doctype html><div id="stage" style="height: 300px"></div>
    <script type="module" src="/reader.js"></script>`;
  const site = await startSite({
    folders: { '/stored/': folder, '/lib/': join(root, 'dist') },
    routes: { '/reader/': html, '/reader.js': reader },
  });
  onTestFinished(() => site.close());
  const page = await stage.newTab();
  await page.goto(`${site.url}reader/`);
  expect(await page.evaluate((given) => window.start('/stored/', given), options)).toEqual([]);
  const scripts = site.requests.filter(
    (path) => path.endsWith('.js') && !path.startsWith('/stored/'),
  );
  expect(new Set(scripts)).toEqual(
    new Set(['/reader.js', ...(options.isServed ? ['/lib/sw.js'] : [])]),
  );
  return drive(page);
}

async function stored(files) {
  const linked = await linking.link(files, { isServed: true });
  expect(linked.problems).toEqual([]);
  return folderOf(Object.fromEntries(writeBuild(linked)));
}

const square = (size) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}"/>`;

test('the player and its frame hold no linker, and nothing that is for editing', () => {
  expect(sources).toEqual(expect.arrayContaining(['host/player/player.ts', 'frame/run/frame.ts']));
  const forbidden = /^(runtime\/(link|plugins|project)|host\/live|frame\/edit)\//;
  expect(sources.filter((path) => forbidden.test(path))).toEqual([]);
});

test.each([true, false])('a Build from Node plays from disk (served: %s)', async (isServed) => {
  const folder = await stored({
    'index.html': `<link rel="stylesheet" href="page.css"><script src="classic.js"></script>
      <p id="out"></p><i id="linked"></i><i id="imported"></i>
      <script type="module" src="src/main.ts"></script>`,
    'classic.js': 'var classic = "classic";',
    'page.css': 'i { display: inline-block } #linked::before { content: url(art/a.svg) }',
    'src/style.css': '#imported::before { content: url(../art/b.svg) }',
    'src/main.ts': `import url from '../art/c d.svg';
      import rows from '../rows.csv';
      import typed from '../n.csv?rows';
      import './style.css';
      const image: HTMLImageElement = new Image();
      image.src = url;
      await image.decode();
      const bytes = new Uint8Array(await (await fetch('/data.bin')).arrayBuffer());
      out.textContent = [classic, image.width, rows[0].name, typed[4999].n, ...bytes].join(' ');`,
    'rows.csv': 'name\r\nAda\r\n',
    'n.csv': `n\n${'7\n'.repeat(5000)}`,
    'data.bin': new Uint8Array([0, 255, 128]),
    'art/a.svg': square(11),
    'art/b.svg': square(22),
    'art/c d.svg': square(33),
  });
  const viz = await playFrom(folder, { isServed });
  expect(await viz.text()).toBe('classic 33 Ada 7 0 255 128');
  const widths = () => [...document.querySelectorAll('i')].map((each) => each.offsetWidth);
  await expect.poll(() => viz.inFrame(widths)).toEqual([11, 22]);
});

test('a Build of version 2 plays, with its asset', async () => {
  const viz = await playFrom(join(root, 'test/formats/build-2'), {});
  expect(await viz.text()).toBe('4100 rows of 7');
});

test('a Build of version 1 plays, with a state and a picture', async () => {
  const folder = join(root, 'test/formats/build-1');
  const viz = await playFrom(folder, { isServed: true, state: { name: 'Ada' } });
  expect(await viz.text()).toBe('Hello, Ada');
  await viz.setState({ name: 'Grace' });
  expect(await viz.text()).toBe('Hello, Grace');
  expect(await viz.page.evaluate(async () => (await window.viz.snapshot()).type)).toBe('image/png');
  await viz.dispose();
  expect(await viz.page.locator('iframe').count()).toBe(0);
});
