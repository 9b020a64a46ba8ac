// Gathers the licences of the libraries that are bundled into dist/ and lib/, which ask to go
// wherever their code does.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** @param {string} path */
const read = (path) => readFileSync(path, 'utf8');

const sources = ['runtime', 'frame', 'sw', 'host', 'ui', 'editor', 'studio', 'cli'].flatMap(
  (folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => /\.tsx?$/.test(path))
      .map((path) => read(`${folder}/${path}`).replace(/^import type .*/gm, '')),
);
const isImported = (/** @type {string} */ name) =>
  sources.some((source) => new RegExp(`(from |import[ (])'(\\w+:)?${name}['/]`).test(source));
const names = new Set(
  Object.keys(JSON.parse(read('package.json')).devDependencies).filter(isImported),
);

const notices = [];
// A Set's iterator also visits what is added on the way.
for (const name of names) {
  const folder = `node_modules/${name}`;
  if (!existsSync(folder) || name.startsWith('@types/')) continue;
  const { version, license, dependencies = {} } = JSON.parse(read(`${folder}/package.json`));
  for (const dependency of Object.keys(dependencies)) names.add(dependency);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|thirdpartynotices)/i.test(file));
  const texts = files.map((file) => read(`${folder}/${file}`).trim());
  notices.push([`# ${name} ${version} (${license})`, ...texts].join('\n\n'));
}

mkdirSync('dist', { recursive: true });
writeFileSync('dist/LICENSES.txt', [read('LICENSE').trim(), ...notices.sort()].join('\n\n\n'));
