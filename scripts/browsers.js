// Finds the browsers that tests and benchmarks run in. As a command, it installs a missing one:
//   node scripts/browsers.js chromium firefox
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const BROWSERS = {
  chromium: {
    variable: 'CHROMIUM',
    debianPackage: 'chromium',
    commands: ['chromium', 'chromium-browser', 'google-chrome'],
    paths: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
      chromium.executablePath(),
    ],
  },
  // Chromium without its windows, in which a new profile or tab costs much less.
  // Where it is missing, tests use Chromium.
  'headless-shell': {
    variable: 'HEADLESS_SHELL',
    debianPackage: 'chromium-headless-shell',
    commands: ['chromium-headless-shell', 'chrome-headless-shell'],
    paths: [],
  },
  firefox: {
    variable: 'FIREFOX',
    debianPackage: 'firefox-esr',
    commands: ['firefox-esr', 'firefox'],
    paths: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
  },
  // It needs a display: run it under xvfb-run.
  webkit: {
    variable: 'WEBKIT',
    debianPackage: 'webkit2gtk-driver xvfb xauth',
    commands: ['MiniBrowser'],
    paths: ['x86_64', 'aarch64'].flatMap((cpu) =>
      ['4.1', '4.0'].map((api) => `/usr/lib/${cpu}-linux-gnu/webkit2gtk-${api}/MiniBrowser`),
    ),
  },
};

/** @typedef {keyof typeof BROWSERS} BrowserName */

// This list replaces Playwright's own, which would also turn off the partitioning of storage.
const UNWANTED_FEATURES = [
  // These call home.
  ['AimEnabled', 'HttpsUpgrades', 'LensOverlay', 'MediaRouter', 'NetworkTimeServiceQuerying'],
  ['OptimizationHints', 'PreconnectToSearch', 'Translate'],
  // These start a renderer for each window's toolbar, which takes longer than most tests.
  ['InitialWebUI', 'PreloadTopChromeWebUI', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup'],
  ['WebUIOmniboxPopup', 'WebUIReloadButton'],
].flat();

/**
 * Keeps Chromium from calling home, and from resolving any name but localhost and `mapped`.
 * @param {string[]} unwanted More features to turn off: Chromium reads only one such list.
 */
export const chromiumFlags = (mapped = '', unwanted = []) => [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  `--disable-features=${[...UNWANTED_FEATURES, ...unwanted].join()}`,
  '--no-first-run',
  '--no-proxy-server',
  `--host-resolver-rules=${mapped}MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1`,
];

/**
 * Keeps Firefox from calling home, and sends all that is not for loopback to a proxy there.
 * @param {string} profile
 * @param {number} proxyPort
 * @param {object} more preferences
 */
export async function writeFirefoxProfile(profile, proxyPort, more = {}) {
  const preferences = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxyPort,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disablePrefetch': true,
    'network.trr.mode': 5,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'datareporting.policy.dataSubmissionEnabled': false,
    'app.normandy.enabled': false,
    'browser.safebrowsing.malware.enabled': false,
    'browser.safebrowsing.phishing.enabled': false,
    'browser.region.update.enabled': false,
    'browser.newtabpage.enabled': false,
    'dom.push.connection.enabled': false,
    'extensions.update.enabled': false,
    'extensions.systemAddon.update.enabled': false,
    'media.gmp-manager.updateEnabled': false,
    'services.settings.server': 'data:,',
    'browser.preonboarding.enabled': false,
    'privacy.reduceTimerPrecision': false,
    ...more,
  };
  const lines = Object.entries(preferences).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  await writeFile(join(profile, 'user.js'), lines.join('\n'));
}

/**
 * The same for WebKit's MiniBrowser, which does not call home.
 * @param {number} proxyPort
 */
export const webkitFlags = (proxyPort) => [
  `--proxy=http://127.0.0.1:${proxyPort}`,
  '--ignore-host=localhost',
  '--ignore-host=127.0.0.1',
];

/**
 * The variables by which a browser keeps all that it writes in one folder.
 * @param {string} folder
 */
export const homeIn = (folder) => ({ HOME: folder, XDG_DATA_HOME: folder, XDG_CACHE_HOME: folder });

/** @param {string} command */
const onPath = (command) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));

/** @param {BrowserName} name */
export function findBrowser(name) {
  const { variable, commands, paths } = BROWSERS[name];
  return process.env[variable] ?? [...commands.flatMap(onPath), ...paths].find(existsSync);
}

/** @param {BrowserName} name */
function install(name) {
  const { variable, debianPackage } = BROWSERS[name];
  if (process.getuid?.() === 0 && onPath('apt-get').some(existsSync)) {
    execSync(`apt-get update && apt-get install -y ${debianPackage} fonts-liberation`, {
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  } else if (name === 'chromium') {
    execSync('npx playwright-core install chromium', { stdio: 'inherit' });
  } else if (name !== 'headless-shell') {
    throw new Error(`Cannot find ${name}. Install it, or set ${variable} to its path.`);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = /** @type {BrowserName[]} */ (process.argv.slice(2));
  names.filter((name) => !findBrowser(name)).forEach(install);
}
