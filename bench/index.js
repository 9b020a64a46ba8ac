// Runs every benchmark, or those that are named: npm run bench -- swap size
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';

const ALL = [
  'swap',
  'pages',
  'projects',
  'baseline',
  'size',
  'endurance',
  'others',
  'dev',
  'vite',
  'story',
  'reader',
  'gallery',
  'element',
  'boards',
  'dashboard',
  'editor',
  'table',
  'rows',
  'mosaic',
  'yaml',
  'packages',
];

const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${ALL.join(', ')}.`);

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.js`)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
