import { chromium } from 'playwright-core';
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js';

const CDN_HOSTS = ['esm.sh', 'cdn.jsdelivr.net', 'unpkg.com'];

/** Work that no page can see, and that a browser which lives for seconds has no use for. */
const NEEDLESS_FEATURES = [
  'PartitionAllocBackupRefPtr',
  'PartitionAllocMemoryReclaimer',
  'PartitionAllocSchedulerLoopQuarantine',
  'PartitionAllocWithAdvancedChecks',
  'SpareRendererForSitePerProcess',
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
export function launch(cdn?, flags?) {
  const options = launchOptions(cdn, flags);
  const executablePath = findBrowser('headless-shell') ?? options.executablePath;
  return chromium.launch({ ...options, executablePath });
}
