import { chromium } from 'playwright-core';
import { chromiumFlags, findBrowser } from '../../scripts/browsers.js';

const CDN_HOSTS = ['esm.sh', 'cdn.jsdelivr.net', 'unpkg.com'];

/** Options for a Chromium that reaches loopback alone. The CDNs' names lead to the stand-in. */
export function launchOptions(cdn?, flags = []) {
  const rules = cdn ? CDN_HOSTS.map((host) => `MAP ${host} 127.0.0.1:${cdn.tlsPort}, `) : [];
  return {
    executablePath: findBrowser('chromium'),
    args: [
      ...chromiumFlags(`${rules.join('')}MAP *.test 127.0.0.1, `),
      '--ignore-certificate-errors',
      ...flags,
    ],
  };
}

export const launch = (cdn?, flags?) => chromium.launch(launchOptions(cdn, flags));
