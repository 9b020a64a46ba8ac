import { describe, expect, test } from 'vitest';
import { vizframe } from '../../../support/cli.ts';
import { filesIn, folderOf } from '../../../support/folder.ts';
import { useLinking } from '../../../support/linking.ts';

const { link } = useLinking();

const using = (tool, fields = {}) => ({
  'package.json': JSON.stringify({ devDependencies: { [tool]: '*' }, ...fields }),
});
const entriesOf = ({ plan }) => plan.entries.map((entry) => entry.id ?? entry);
const htmlOf = ({ shell }) => JSON.stringify(shell);

const REACT_APP = {
  ...using('react-scripts'),
  'public/index.html': `<!doctype html><title>%REACT_APP_TITLE%</title>
    <div id="root" data-icon="%PUBLIC_URL%/icon.svg">%TOKEN%</div>`,
  'src/index.js': 'document.title = [process.env.REACT_APP_TITLE, process.env.TOKEN];',
  '.env': 'REACT_APP_TITLE=Rivers\nTOKEN=hush-1\nVITE_TOKEN=hush-2',
  '.env.local': 'REACT_APP_MINE=hush-3',
};

const webpack = (config, files = {}) => ({
  ...using('webpack'),
  'webpack.config.js': `const path = require('path'), webpack = require('webpack');
const Html = require('html-webpack-plugin'), Copy = require('copy-webpack-plugin');
module.exports = ${config};`,
  'src/main.js': 'console.log(1);',
  ...files,
});
const WRITTEN = `entry: './src/main.js', plugins: [new Html()]`;

describe('Create React App', () => {
  test('starts from public/index.html and src/index.js, with its variables', async () => {
    const linked = await link(REACT_APP);
    expect([linked.problems, entriesOf(linked)]).toEqual([[], ['src/index.js']]);
    expect(htmlOf(linked)).toMatch(/<title>Rivers<.*data-icon=\\"\/icon\.svg.*%TOKEN%/);
    const { code } = linked.modules.get('src/index.js');
    expect(code).toContain('"REACT_APP_TITLE":"Rivers"');
    expect(code).not.toMatch(/hush-[12]/);
  });

  test('downloads no dotenv, which has no disk to read', async () => {
    const linked = await link({ ...REACT_APP, 'src/index.js': `require('dotenv').config();` });
    expect([linked.problems, linked.remotes]).toEqual([[], []]);
  });

  test('follows an edit of its page', async () => {
    const linked = await link(REACT_APP);
    expect(htmlOf(await linked.edit({ 'public/index.html': '<p>Lakes' }))).toContain('Lakes');
  });

  test('an export and a single file have its public variables, and no other', async () => {
    const [source, out] = [folderOf(REACT_APP), folderOf()];
    const results = await Promise.all([
      vizframe(['export', source, '--out', `${out}/site`]),
      vizframe(['export', source, '--single-file', '--out', `${out}/one.html`]),
    ]);
    expect(results).toMatchObject([{ code: 0 }, { code: 0 }]);
    const files = filesIn(out);
    const having = (text) => Object.keys(files).filter((path) => files[path].includes(text));
    expect(having('hush-')).toEqual([]);
    expect(having('Rivers')).toEqual(
      expect.arrayContaining(['one.html', expect.stringMatching(/env\.public\.json$/)]),
    );
  });
});

const RUNNING = {
  'webpack, whose page names a bundle that is not there': [
    webpack(`{ entry: './src/main.js', output: { filename: 'bundle.js' } }`, {
      'index.html': '<script src="dist/bundle.js"></script>',
    }),
    ['src/main.js'],
  ],
  'webpack, with a template and an alias': [
    webpack(
      `{ entry: { app: './src/main.js' }, resolve: { alias: { lib: path.resolve(__dirname, 'src/lib') } },
        plugins: [new Html({ template: 'src/index.html' })] }`,
      { 'src/index.html': '<p>', 'src/main.js': `import 'lib/a';`, 'src/lib/a.js': '' },
    ),
    ['src/main.js', 'src/lib/a.js'],
  ],
  'webpack, with merged configs and CommonJS': [
    {
      ...webpack(`{ ${WRITTEN} }`, { 'src/main.js': `require('./a');`, 'src/a.js': '' }),
      ...using('webpack', { scripts: { start: 'webpack serve --config dev.js' } }),
      'dev.js': `const { merge } = require('webpack-merge');
        module.exports = merge(require('./webpack.config.js'), { mode: 'development' });`,
    },
    ['src/main.js', 'src/a.js'],
  ],
  'Parcel, with src/ importing ../data': [
    {
      ...using('parcel', { source: 'src/index.html' }),
      'src/index.html': '<script type="module" src="./index.js"></script>',
      'src/index.js': `import '../data/a.json';`,
      'data/a.json': '[]',
    },
    ['data/a.json'],
  ],
  Snowpack: [
    {
      ...using('snowpack'),
      'snowpack.config.js': `module.exports = { mount: { public: '/', src: '/dist' } };`,
      'public/index.html': '<script type="module" src="/dist/index.js"></script>',
      'src/index.ts': 'console.log(1 as number);',
    },
    ['src/index.ts'],
  ],
};

test.each(Object.entries(RUNNING))('%s runs', async (_, [files, ids]) => {
  const { problems, modules } = await link(files);
  expect(problems).toEqual([]);
  expect([...modules.keys()]).toEqual(expect.arrayContaining(ids));
});

const BLOCKED = [
  [
    'webpack, which would run webpack.config.js to learn the entry',
    webpack(`{ entry: require('glob').sync('./src/*.js'), plugins: [new Html()] }`),
  ],
  [
    'webpack, which would pass src/a.pug through pug-loader',
    webpack(`{ ${WRITTEN}, module: { rules: [{ test: /\\.pug$/, use: 'pug-loader' }] } }`, {
      'src/main.js': `import './a.pug';`,
      'src/a.pug': 'p',
    }),
  ],
  [
    'webpack, which would define d3 with its ProvidePlugin',
    webpack(
      `{ entry: './src/main.js', plugins: [new Html(), new webpack.ProvidePlugin({ d3: 'd3' })] }`,
      { 'src/main.js': `d3.select('body');` },
    ),
  ],
  [
    'webpack, which would serve src/data/ at /data with copy-webpack-plugin',
    webpack(
      `{ entry: './src/main.js', plugins: [new Html(), new Copy([{ from: 'src/data', to: 'data' }])] }`,
      { 'src/data/a.csv': 'a' },
    ),
  ],
  [
    'webpack, which would bundle src/main.js, and no index.html loads that bundle',
    webpack(`{ entry: './src/main.js' }`, { 'index.html': '<h1>A title alone</h1>' }),
  ],
  [
    'webpack, which would take its config from @vue/cli-service',
    { ...using('@vue/cli-service'), 'public/index.html': '<div id="app">', 'src/main.js': '' },
  ],
  [
    'Create React App, which would find the files that this require can mean',
    { ...REACT_APP, 'src/index.js': 'require(`./data/${location.hash}.json`);' },
  ],
  [
    'Parcel, which would make a page from src/index.pug',
    {
      ...using('parcel', { scripts: { start: 'parcel src/index.pug' } }),
      'src/index.pug': 'p',
      'src/index.js': '',
    },
  ],
  [
    'Snowpack, which would serve an index.html at /, and none is mounted',
    { ...using('snowpack'), 'public/index.html': '<p>', 'src/index.js': '' },
  ],
];

test.each(BLOCKED)('one error says that vizframe does not run %s', async (words, files) => {
  const { diagnostics } = await link(files);
  expect(diagnostics).toMatchObject([{ code: 'needs-bundler', severity: 'error' }]);
  expect(diagnostics[0].message).toContain(`does not run ${words}. `);
  expect(diagnostics[0].message).toMatch(/, or build the project and open its output\.$/);
});

test('check takes each project for one viz, and fails those that cannot draw', async () => {
  const projects = [
    REACT_APP,
    ...Object.values(RUNNING).map(([files]) => files),
    ...BLOCKED.map(([, files]) => files),
  ];
  const inFolders = projects.flatMap((files, index) =>
    Object.entries(files).map(([path, text]) => [`project-${index}/${path}`, text]),
  );
  const { code, stdout, stderr } = await vizframe([
    'check',
    folderOf(Object.fromEntries(inFolders)),
  ]);
  expect(code).toBe(1);
  expect(stdout + stderr).toContain(
    `Checked ${projects.length} vizzes: ${BLOCKED.length} errors, 0 warnings.`,
  );
});

test('a viz that only lists a bundler runs from its own entry, as any other', async () => {
  const linked = await link({ ...using('webpack'), 'index.js': 'export const main = () => {};' });
  expect([linked.problems, entriesOf(linked)]).toEqual([[], ['index.js']]);
});
