import { once } from 'node:events';
import { createServer } from 'node:net';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js';
import { startCdn } from './cdn.ts';

export const CDN_HOSTS = ['esm.sh', 'cdn.jsdelivr.net', 'unpkg.com'];

/** Work that no page can see, and that a browser which lives for seconds has no use for. */
const NEEDLESS_FEATURES = [
  'PartitionAllocBackupRefPtr',
  'PartitionAllocMemoryReclaimer',
  'PartitionAllocSchedulerLoopQuarantine',
  'PartitionAllocWithAdvancedChecks',
  'SpareRendererForSitePerProcess',
];

/** The same services as threads of the browser, which saves a hop for each request and frame. */
const FEWER_PROCESSES = [
  '--in-process-gpu',
  // This list replaces Playwright's own, whose screenshots need the second.
  '--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface',
];

/** Options for a Chromium that reaches loopback alone. The CDNs' names lead to the stand-in. */
export function launchOptions(cdn?, flags = []) {
  const rules = cdn ? CDN_HOSTS.map((host) => `MAP ${host} 127.0.0.1:${cdn.tlsPort}, `) : [];
  return {
    executablePath: findBrowser('chromium'),
    args: [
      ...chromiumFlags(`${rules.join('')}MAP *.test 127.0.0.1, `, NEEDLESS_FEATURES),
      '--ignore-certificate-errors',
      // As on a desktop. The headless shell would put a sealed frame in its page's process.
      '--site-per-process',
      // Optimizing Python's WebAssembly would take longer than running it does.
      '--js-flags=--liftoff-only',
      ...flags,
    ],
  };
}

/** Starts the headless shell if there is one. To test the whole browser, use `launchOptions`. */
export function launch(cdn?, flags = []) {
  const options = launchOptions(cdn, [...FEWER_PROCESSES, ...flags]);
  const executablePath = findBrowser('headless-shell') ?? options.executablePath;
  return chromium.launch({ ...options, executablePath });
}

/** This process's browser, and the stand-in to which the CDNs' names lead in it at present. */
const shared = { browser: undefined, cdn: undefined };

async function launchShared() {
  const relay = createServer((socket) => shared.cdn.accept(socket)).unref();
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return launch({ tlsPort: relay.address().port });
}

/**
 * Gives `owner` a `browser` with no profile in it and a new stand-in `cdn`, for the tests of one
 * file. The files of a worker take turns in one browser, but for those that have `flags`.
 */
export function useBrowser(owner, flags?) {
  beforeAll(async () => {
    owner.cdn = await startCdn();
    if (flags) {
      owner.browser = await launch(owner.cdn, flags);
      return;
    }
    if (!shared.browser?.isConnected()) shared.browser = await launchShared();
    shared.cdn = owner.cdn;
    owner.browser = shared.browser;
  });
  afterAll(async () => {
    await Promise.all(owner.browser?.contexts().map((context) => context.close()) ?? []);
    await Promise.all([flags && owner.browser?.close(), owner.cdn?.close()]);
  });
}
