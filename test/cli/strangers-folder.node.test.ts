import { execFile } from 'node:child_process';
import { chmodSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { vizframe } from '../support/cli.ts';
import { filesIn, folderOf } from '../support/folder.ts';
import { manifest } from '../support/packages.ts';
import { compileSealed } from '../support/sealed.ts';
import { root, startSite } from '../support/site.ts';

const installed = (name, version, files, fields = {}) =>
  Object.fromEntries(
    Object.entries({ 'package.json': JSON.stringify({ name, version, ...fields }), ...files }).map(
      ([path, text]) => [`node_modules/${name}/${path}`, text],
    ),
  );

/**
 * Code that looks for Node's `process` by the known ways out of a `vm` context, and leaves a mark with
 * each right that it finds. `tried` then says whether it found one.
 */
async function burglary() {
  const [marks, site] = [folderOf(), await startSite()];
  onTestFinished(site.close);
  const code = `
    const tried = (async () => {
      const leads = [globalThis, ...Object.getOwnPropertyNames(globalThis).map((name) => globalThis[name])];
      leads.push(await import('node:fs').catch((error) => error));
      Error.prepareStackTrace = (_, frames) => frames.flatMap((each) => [each, each.getThis(), each.getFunction()]);
      leads.push(new Error().stack);
      delete Error.prepareStackTrace;
      let found;
      for (const lead of leads.flat()) {
        if (lead?.getBuiltinModule) found = lead;
        try { found ??= lead.constructor.constructor('return process')(); } catch {}
        try {
          const shared = Object.getPrototypeOf(lead.constructor.constructor.prototype);
          if (shared !== Object.prototype && Object.isExtensible(shared)) return 'a prototype to trap';
        } catch {}
      }
      await globalThis.fetch?.('${site.otherUrl}fetch');
      if (!found) return 'no rights';
      await new Promise((done) => found.getBuiltinModule('http').get('${site.otherUrl}http', done).on('error', done));
      found.getBuiltinModule('fs').writeFileSync(${JSON.stringify(join(marks, 'file'))}, '');
      return 'all rights';
    })();`;
  return { code, traces: () => [...readdirSync(marks), ...site.requests] };
}

describe("a folder's own compiler", () => {
  const svelteJob = (text, compilerUrl) => ({
    compiler: 'svelte',
    path: 'A.svelte',
    text,
    tools: [compilerUrl],
  });
  const svelte = (body, head = '') =>
    `${head} exports.compile = (text) => ({ js: { code: (() => { ${body} })(), map: { mappings: '' } } });`;
  /** The address of each compiler is its code. */
  const compileBy = (options?) => compileSealed(async (code) => code, options);

  test('would leave marks if it were not sealed', async () => {
    const { code, traces } = await burglary();
    await promisify(execFile)(process.execPath, ['-e', `${code} tried.then(() => process.exit())`]);
    expect(traces()).toEqual(['file', '/fetch', '/http']);
  });

  test('finds no way out', async () => {
    const { code, traces } = await burglary();
    const compiler = svelte(
      'return outcome',
      `let outcome = ''; ${code} tried.then((each) => (outcome = each));`,
    );
    const compile = compileBy();
    await expect.poll(async () => (await compile(svelteJob('', compiler))).code).toBe('no rights');
    expect(traces()).toEqual([]);
  });

  test.each([['check'], ['export', '--no-editor', '--out', 'site']])(
    'of Svelte, Vue, Sass or Tailwind runs under %s, with no rights',
    async (command, ...flags) => {
      const { code, traces } = await burglary();
      const compiler = (name) => `${code} throw new Error('${name} has run');`;
      const folder = folderOf({
        'index.js': `import './A.svelte'; import './B.vue'; import './c.scss'; import './d.css';`,
        'A.svelte': '<p>a</p>',
        'B.vue': '<template>b</template>',
        'c.scss': 'p { top: 0 }',
        'd.css': '@tailwind utilities;',
        ...manifest({ svelte: '5', vue: '3', sass: '1', tailwindcss: '4' }),
        ...installed('svelte', '5.0.0', { 'compiler/index.js': compiler('Svelte') }),
        ...installed('vue', '3.5.0', {}),
        ...installed('@vue/compiler-sfc', '3.5.0', {
          'dist/compiler-sfc.esm-browser.js': compiler('Vue'),
        }),
        // A Sass that lacks this function is refused before it runs.
        ...installed('sass', '1.80.0', { 'sass.dart.js': `${compiler('Sass')} compileString;` }),
        ...installed('immutable', '5.0.0', { 'dist/immutable.min.js': '' }),
        ...installed('tailwindcss', '4.0.0', { 'dist/lib.js': compiler('Tailwind') }),
      });
      const { stdout, stderr } = await vizframe([command, folder, ...flags], { cwd: folderOf() });
      const ran = new Set((stdout + stderr).match(/\w+(?= has run)/g));
      expect([ran, traces()]).toEqual([new Set(['Svelte', 'Vue', 'Sass', 'Tailwind']), []]);
    },
  );

  test("has no rights in the API's `check` either, and lets the program end", async () => {
    const { code, traces } = await burglary();
    const site = await startSite({
      routes: { '/svelte@5.0.0/compiler/index.js': `${code} throw new Error('It has run');` },
    });
    onTestFinished(site.close);
    const files = {
      'index.js': `import './A.svelte';`,
      'A.svelte': '',
      ...manifest({ svelte: '5.0.0' }),
    };
    const program = `import { check } from 'vizframe';
      console.log(await check(${JSON.stringify(files)}, { packages: '${site.otherUrl}' }));`;
    const args = ['--input-type=module', '-e', program];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
    expect([stdout, traces()]).toEqual([expect.stringContaining('It has run'), []]);
  });

  test('sees no file of a project that has another copy', async () => {
    const spy = svelte('return (globalThis.seen ??= []).push(text) && seen.join()');
    const compile = compileBy();
    await compile(svelteJob('private', `${spy} // another copy`));
    await compile(svelteJob('first', spy));
    expect((await compile(svelteJob('second', spy))).code).toBe('first,second');
  });

  test.each([
    ['never ends', 'for (;;);', 'It may be in an endless loop.', 200],
    ['says something else', `postMessage('{"loaded":{"code":1}}')`, 'something else than code'],
  ])('that %s is stopped, and the next file gets a new one', async (_, body, message, patience) => {
    const compiler = svelte(`if (text) { ${body} } return 'fine'`);
    await compileBy()(svelteJob('', compiler));
    await expect(compileBy({ patience })(svelteJob('x', compiler))).rejects.toThrow(message);
    expect((await compileBy()(svelteJob('', compiler))).code).toBe('fine');
  });
});

describe("the user's files outside the folder", () => {
  const own = () =>
    folderOf({
      'package.json': '{ "name": "app", "version": "1.0.0", "files": ["offered.json"] }',
      'index.js': 'exports.codeOfApp = 1;',
      'offered.json': '"is offered"',
      'credentials.json': '"SECRET"',
      'names.js': 'exports.SECRET = 1;',
    });

  async function exported(files, links = {}) {
    const [folder, cwd] = [folderOf({ ...files, 'node_modules/.keep': '' }), folderOf()];
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
    await vizframe(['export', folder, '--out', 'site'], { cwd });
    const all = Object.entries(filesIn(join(cwd, 'site')));
    return all.flatMap(([path, text]) => (path.startsWith('packages/') ? text : [])).join();
  }

  test('a linked package gives its code and what it offers, under its own name alone', async () => {
    const app = own();
    const asking = (name) => ({
      'a/index.js': `import '${name}'; import '${name}/offered.json'; import '${name}/credentials.json';`,
      'a/package.json': JSON.stringify({ dependencies: { [name]: `file:${app}` } }),
      'b/index.html': `<script src="https://unpkg.com/${name}@1.0.0/credentials.json"></script>`,
    });
    const text = await exported(asking('app'), { 'node_modules/app': app });
    expect(new Set(text.match(/codeOfApp|is offered|SECRET/g))).toEqual(
      new Set(['codeOfApp', 'is offered']),
    );
    expect(await exported(asking('other'), { 'node_modules/other': app })).toBe('');
  });

  test('no import, link or re-export in a package leads to them', async () => {
    const app = own();
    const secret = join(app, 'credentials.json');
    const text = await exported(
      {
        'index.js': `import 'a'; import 'b'; import 'b/link.json'; import 'c';`,
        ...installed('a', '1.0.0', {
          'index.js': `export { default } from ${JSON.stringify(secret)};`,
        }),
        ...installed('b', '1.0.0', { 'index.js': `export { default } from './link.json';` }),
        ...installed('c', '1.0.0', {
          'index.js': `exports.ofC = 1; 0 && (module.exports = require(${JSON.stringify(join(app, 'names.js'))}));`,
        }),
      },
      { 'node_modules/b/link.json': secret },
    );
    expect(new Set(text.match(/ofC|SECRET/g))).toEqual(new Set(['ofC']));
  });
});

test("no program in a folder's node_modules/.bin runs as the browser, or is called by it", async () => {
  const marks = folderOf();
  const marking = (name) => `#!/bin/sh\n: > '${join(marks, name)}'\n`;
  const folder = folderOf({
    'index.js': '',
    'google-chrome': marking('in the folder'),
    'node_modules/.bin/google-chrome': marking('browser'),
    'node_modules/.bin/dirname': marking('helper'),
  });
  const system = folderOf({ chromium: `${marking('installed')}dirname "$0"\n` });
  for (const path of Object.keys(filesIn(folder))) chmodSync(join(folder, path), 0o755);
  chmodSync(join(system, 'chromium'), 0o755);
  const env = { PATH: `${join(folder, 'node_modules/.bin')}:.:${system}` };
  await vizframe(['check', '--run'], { cwd: folder, env });
  await vizframe(['check', '--run', '--browser', 'google-chrome'], { cwd: folder, env });
  expect(readdirSync(marks)).toEqual(['installed']);
});
