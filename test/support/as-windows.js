// Preloaded into the CLI under test: the faults of Node on Windows, as its docs and issues tell them.
// A folder named `drive` stands for the root of one.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, sep } from 'node:path';

const { mkdirSync, renameSync, watch } = fs;
const refusal = (call) => Object.assign(new Error(`EPERM: ${call}`), { code: 'EPERM' });
const isAscii = (path) => typeof path !== 'string' || /^[ -~]*$/.test(path);

// nodejs/node#61878 and #61067: these do nothing, and say nothing.
for (const name of ['cpSync', 'rmSync']) {
  const native = fs[name];
  fs[name] = (...args) => (args.every(isAscii) ? native(...args) : undefined);
}

fs.mkdirSync = (path, options) => {
  if (basename(path) === 'drive') throw refusal('mkdir');
  return mkdirSync(path, options);
};

const watched = new Map();
fs.watch = (path, ...rest) => {
  const watcher = watch(path, ...rest).on('close', () => watched.delete(watcher));
  // On Linux, Node watches a tree by calling this for all that is in it.
  if (!new Error().stack.includes('recursive_watch')) watched.set(watcher, path);
  return watcher;
};
fs.renameSync = (from, to) => {
  if ([...watched.values()].some((path) => path.startsWith(from + sep))) throw refusal('rename');
  return renameSync(from, to);
};

syncBuiltinESMExports();
Object.defineProperty(process, 'platform', { value: 'win32' });
