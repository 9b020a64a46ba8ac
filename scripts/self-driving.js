// Runs a page that drives itself, in a fresh profile and with no debugger attached. That works in
// any browser, and leaves its timing alone. The page posts its result to /report.
import { spawn } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import {
  chromiumFlags,
  findBrowser,
  homeIn,
  webkitFlags,
  writeFirefoxProfile,
} from './browsers.js';

/** @type {Record<string, string>} */
const TYPES = {
  '.html': 'text/html;charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

/**
 * Each gives the command for a browser that reaches loopback alone. Firefox and WebKit get the
 * page's own server as their proxy for everything else, and it refuses.
 * @type {Record<string, (profile: string, url: URL, flags: string[]) => Promise<{ args: string[], env?: object }>>}
 */
const COMMANDS = {
  chromium: async (profile, url, flags) => ({
    args: [
      '--headless',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...flags,
      '--js-flags=--expose-gc',
      '--window-size=1000,700',
      `--user-data-dir=${profile}`,
      url.href,
    ],
  }),
  async firefox(profile, url) {
    await writeFirefoxProfile(profile, Number(url.port));
    return { args: ['--headless', '--no-remote', '--profile', profile, url.href] };
  },
  webkit: async (profile, url) => ({
    args: [...webkitFlags(Number(url.port)), url.href],
    env: homeIn(profile),
  }),
};

/**
 * @typedef {object} Run
 * @property {import('./browsers.js').BrowserName} [browser]
 * @property {string} page the path to open, with its query
 * @property {Record<string, string>} folders the folder for each URL prefix; the last that fits wins
 * @property {Record<string, (body: unknown, pid: number) => unknown>} [calls] what else the page can
 *   post JSON to. `pid` is that of the browser.
 * @property {(path: string, bytes: Buffer) => void} [onFile] is told of each file that is served
 * @property {string} [cached] the URL prefix of the files that the browser may keep
 * @property {string[]} [flags] for Chromium, in place of `chromiumFlags()`
 * @property {number} [seconds] how long the page may take
 */

/**
 * Resolves to what the page reports. A report of `{ error }` rejects.
 * @param {Run} run
 */
export async function runPage({
  browser = 'chromium',
  page,
  folders,
  calls = {},
  onFile,
  cached,
  flags = chromiumFlags(),
  seconds = 300,
}) {
  const command = findBrowser(browser);
  if (!command) throw new Error(`Cannot find ${browser}. Run: node scripts/browsers.js ${browser}`);

  const server = createServer(async (request, response) => {
    const path = (request.url ?? '').replace(/\?.*/, '');
    if (path === '/report') {
      server.emit('report', await json(request));
      return response.end();
    }
    const call = calls[path];
    if (call)
      return response.end(
        JSON.stringify((await call(await json(request), child.pid ?? 0)) ?? null),
      );
    const [prefix = '', folder] =
      Object.entries(folders).findLast(([each]) => path.startsWith(each)) ?? [];
    const file = folder && !path.includes('..') && join(folder, path.slice(prefix.length));
    const bytes = file && (await readFile(file).catch(() => undefined));
    if (!bytes) return response.writeHead(404).end();
    onFile?.(path, bytes);
    // As a CDN does, for the sake of inline frames.
    response.setHeader('access-control-allow-origin', '*');
    if (cached && path.startsWith(cached)) response.setHeader('cache-control', 'max-age=3600');
    return response
      .writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'text/plain' })
      .end(bytes);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());

  const profile = await mkdtemp(join(tmpdir(), 'vizframe-profile-'));
  const { args = [], env } =
    (await COMMANDS[browser]?.(profile, new URL(page, `http://localhost:${port}`), flags)) ?? {};
  const child = spawn(command, args, {
    stdio: 'ignore',
    detached: true,
    env: { ...process.env, ...env },
  });
  const exited = new Promise((resolve) => child.on('close', resolve));
  const kill = () => child.pid && child.exitCode === null && process.kill(-child.pid, 'SIGKILL');
  // The browser has a process group of its own, which a signal to this one does not reach.
  const quit = () => (kill(), process.exit(1));
  process.on('SIGINT', quit).on('SIGTERM', quit);
  try {
    const report = await new Promise((resolve, reject) => {
      server.on('report', resolve);
      void exited.then(() => reject(new Error(`${browser} quit before ${page} reported.`)));
      setTimeout(
        reject,
        seconds * 1000,
        new Error(`${page} did not report in ${seconds} s.`),
      ).unref();
    });
    if (report?.error) throw new Error(`${page}: ${report.error}`);
    return report;
  } finally {
    process.off('SIGINT', quit).off('SIGTERM', quit);
    kill();
    await exited;
    server.closeAllConnections();
    server.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
