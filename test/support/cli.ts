import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from './site.ts';

/**
 * The environment of a CLI that reaches loopback alone, and keeps its key out of the user's home.
 * With `cdn`, that stands in for the CDNs.
 */
export function loopbackEnv(cdn?) {
  const preload = new URL('loopback-only.js', import.meta.url);
  return {
    ...process.env,
    NODE_OPTIONS: `--import ${preload}`,
    STAND_IN_CDN: cdn?.url ?? '',
    XDG_STATE_HOME: join(tmpdir(), `vizframe-test-state-${userInfo().uid}`),
  };
}

/** Starts the built CLI, or the one at `bin`. `output` fills as it prints. */
export function spawnCli(args, { cwd = root, cdn, env, bin = join(root, 'lib/cli.js') } = {}) {
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    // Reading more certificates would take Node longer than many commands do, and loopback has none.
    env: { ...loopbackEnv(cdn), NODE_EXTRA_CA_CERTS: undefined, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return { child, output, ended };
}

/** A command tells of its progress only on a slow machine. */
const PROGRESS = /^(Checking|Downloaded|Exporting|Running) .*\n/gm;

/** Runs a command to its end, and gives `{ code, stdout, stderr }`. */
export async function vizframe(args, options?) {
  const { stderr, ...rest } = await spawnCli(args, options).ended;
  return { ...rest, stderr: stderr.replace(PROGRESS, '') };
}

/**
 * Runs `vizframe dev` on a free port until the test ends. `url` is the address that it prints, to which
 * a route can be added, and `site` is that without the key. `get(path)` fetches with the key.
 */
export async function startDev(path, { args = [], ...options } = {}) {
  const { child, output, ended } = spawnCli(['dev', path, '--port', '0', ...args], options);
  const stop = () => (child.kill(), ended);
  onTestFinished(stop);
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const printed = /http:\/\/localhost:\d+\/\?key=\w+(?=\s)/.exec(output.stdout);
      if (printed) resolve(printed[0]);
    });
    ended.then(({ stderr }) => reject(new Error(stderr)));
  });
  const [site, key] = url.split('?key=');
  const get = (path) => fetch(`${site}${path}${path.includes('?') ? '&' : '?'}key=${key}`);
  const gallery = async () => (await get('gallery.json')).json();
  return { url, site, key, get, output, gallery, stop };
}
