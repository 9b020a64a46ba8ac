// Drives the system's WebKit and Firefox, which Playwright cannot: it needs builds of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, vi } from 'vitest';
import { findBrowser, homeIn, webkitFlags, writeFirefoxProfile } from '../../scripts/browsers.js';
import { CDN_HOSTS } from './browser.ts';
import { startCdn } from './cdn.ts';

export const OTHER_BROWSERS = (process.env.BROWSERS ?? 'webkit,firefox').split(',');

const CAPABILITIES = { acceptInsecureCerts: true, timeouts: { script: 80_000, pageLoad: 80_000 } };
const UNTIL_READY = { timeout: 60_000, interval: 100 };
/** Optimizing Python's WebAssembly would take longer than running it does. */
const BASELINE_WASM = {
  preferences: { 'javascript.options.wasm_optimizingjit': false },
  env: { JSC_useOMGJIT: 'false' },
};

/** The commands of WebDriver that are used: the route of each, and its name in Firefox's Marionette. */
const COMMANDS = {
  goto: ['POST', 'url', 'Navigate'],
  evaluate: ['POST', 'execute/sync', 'ExecuteScript'],
  screenshot: ['GET', 'screenshot', 'TakeScreenshot'],
  resize: ['POST', 'window/rect', 'SetWindowRect'],
};

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** Each starts a browser with `run`, and gives the function that sends it a command. */
const STARTERS = {
  async webkit(run, _profile, proxyPort) {
    const free = createServer();
    const port = await listen(free);
    await once(free.close(), 'close');
    run('WebKitWebDriver', [`--port=${port}`]);
    async function ask(method, path, body?) {
      const init = { method, body: method === 'POST' ? JSON.stringify(body) : undefined };
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, init);
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
      return value;
    }
    await vi.waitFor(() => ask('GET', 'status'), UNTIL_READY);
    const options = {
      binary: findBrowser('webkit'),
      args: ['--automation', ...webkitFlags(proxyPort)],
    };
    const { sessionId } = await ask('POST', 'session', {
      capabilities: { alwaysMatch: { ...CAPABILITIES, 'webkitgtk:browserOptions': options } },
    });
    return ([method, path], body) => ask(method, `session/${sessionId}/${path}`, body);
  },

  async firefox(run, profile, proxyPort) {
    await writeFirefoxProfile(profile, proxyPort, {
      'marionette.port': 0,
      ...BASELINE_WASM.preferences,
    });
    run(findBrowser('firefox'), ['--marionette', '--no-remote', '--profile', profile]);
    const port = await vi.waitUntil(
      () => readFile(join(profile, 'MarionetteActivePort'), 'utf8').then(Number, () => 0),
      UNTIL_READY,
    );
    const socket = connect(port, '127.0.0.1');
    const messages = messagesFrom(socket);
    await messages.next();
    let id = 0;
    async function ask(name, body) {
      const json = JSON.stringify([0, ++id, `WebDriver:${name}`, body]);
      socket.write(`${Buffer.byteLength(json)}:${json}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${error.error}: ${error.message}`);
      return result?.value;
    }
    await ask('NewSession', CAPABILITIES);
    return ([, , name], body) => ask(name, body);
  },
};

/** Each of Marionette's messages is its length in bytes, a colon, and JSON. */
async function* messagesFrom(socket) {
  let rest = Buffer.alloc(0);
  for await (const chunk of socket) {
    rest = Buffer.concat([rest, chunk]);
    const start = rest.indexOf(':') + 1;
    const end = start + parseInt(rest.toString('latin1', 0, start));
    if (!(rest.length >= end)) continue;
    yield JSON.parse(rest.toString('utf8', start, end));
    rest = rest.subarray(end);
  }
}

/**
 * A tab in a new profile of that browser, for the tests of one file. It has a few of the methods of
 * Playwright's page. It needs a display, and reaches loopback alone: the CDNs' names lead to `page.cdn`.
 */
export function useOtherBrowser(name) {
  let send, profile, child;
  const proxy = createServer((_request, response) => response.writeHead(502).end());
  proxy.on('connect', ({ url }, socket) => {
    socket.on('error', () => {});
    if (!CDN_HOSTS.includes(url.replace(/:443$/, ''))) return socket.destroy();
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    page.cdn.accept(socket);
  });
  const page = {
    async goto(url) {
      await send(COMMANDS.evaluate, {
        script: 'document.documentElement.dataset.left = 1',
        args: [],
      });
      await send(COMMANDS.goto, { url });
      // WebKit's driver can answer before the page has loaded.
      const isLoaded = () =>
        !document.documentElement.dataset.left && document.readyState === 'complete';
      await vi.waitUntil(() => page.evaluate(isLoaded).catch(() => false), UNTIL_READY);
    },
    async evaluate(code, argument = null) {
      // By the page's `eval`, since Firefox runs a driver's script beside the page.
      const call = `(${code})(${JSON.stringify(argument)})`;
      const script = `return window.eval(arguments[0]);`;
      const source = `(async () => JSON.stringify([await ${call}]))()`;
      return JSON.parse(await send(COMMANDS.evaluate, { script, args: [source] }))[0];
    },
    async screenshot({ clip } = {}) {
      const whole = await send(COMMANDS.screenshot, { full: false });
      return Buffer.from(clip ? await page.evaluate(crop, [whole, clip]) : whole, 'base64');
    },
    resize: (width, height) => send(COMMANDS.resize, { width, height }),
  };

  beforeAll(async () => {
    page.cdn = await startCdn();
    profile = await mkdtemp(join(tmpdir(), 'vizframe-profile-'));
    const env = { ...process.env, ...homeIn(profile), ...BASELINE_WASM.env };
    const run = (command, args) =>
      (child = spawn(command, args, { env, stdio: 'ignore', detached: true }));
    if (!findBrowser(name))
      throw new Error(`Cannot find ${name}. Run: node scripts/browsers.js ${name}`);
    send = await STARTERS[name](run, profile, await listen(proxy));
    await page.resize(1000, 800);
  });
  afterAll(async () => {
    if (child?.pid && child.exitCode === null) {
      process.kill(-child.pid, 'SIGKILL');
      await once(child, 'close');
    }
    proxy.close();
    await page.cdn.close();
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });
  return page;
}

async function crop([png, { x, y, width, height }]) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').drawImage(image, -x, -y);
  return canvas.toDataURL().split(',')[1];
}
