import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { vizError } from '../../runtime/base/diagnostic.ts';
import { remove } from '../files.ts';
import { DevTools } from './devtools.ts';
import { systemPath } from './find-browser.ts';

/** Milliseconds. */
const PATIENCE = { start: 60_000, quit: 2000 };

/** Chromium puts a socket below its temporary folder, and a socket's path has about 100 bytes. */
const MAX_TEMPORARY_PATH = 40;

const NEEDLESS_FEATURES = [
  ['AimEnabled', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'Translate'],
  // Each starts a process for a toolbar that nobody sees.
  ['InitialWebUI', 'PreloadTopChromeWebUI', 'WebUIOmniboxAimPopup', 'WebUIOmniboxPopup'],
].flat();

const FLAGS = [
  ['--headless', '--remote-debugging-pipe', '--no-startup-window', '--no-first-run'],
  ['--hide-scrollbars', '--mute-audio', '--force-color-profile=srgb', '--disable-lcd-text'],
  // WebGL on a machine with no graphics card, and enough shared memory in a container.
  ['--enable-unsafe-swiftshader', '--disable-dev-shm-usage'],
  // No questions from the system's keychain, no calls home, and no work that a viz cannot see.
  ['--use-mock-keychain', '--password-store=basic', '--disable-breakpad', '--disable-sync'],
  ['--disable-background-networking', '--disable-component-update', '--disable-extensions'],
  [`--disable-features=${NEEDLESS_FEATURES.join()}`],
  // Chromium refuses to start its sandbox as root.
  process.getuid?.() === 0 ? ['--no-sandbox'] : [],
].flat();

/** A headless browser with a profile of its own. Both go when it is closed, or this process ends. */
export class Browser {
  readonly devTools: DevTools;
  readonly #child: ChildProcess;
  readonly #folder: string;
  readonly #ended: Promise<unknown>;
  #log = '';

  static async start(path: string): Promise<Browser> {
    const browser = new Browser(path);
    const version = browser.devTools.send('Browser.getVersion').catch(() => {});
    if (await Promise.race([version, sleep(PATIENCE.start, undefined, { ref: false })]))
      return browser;
    await browser.close();
    const said = browser.#log.trim() && ` It said:\n${browser.#log.trim()}`;
    throw vizError(
      'browser-failed',
      `${path} did not start as Chrome, Chromium or Edge does. Choose another with --browser.${said}`,
    );
  }

  private constructor(path: string) {
    const isTooLong = process.platform === 'linux' && tmpdir().length > MAX_TEMPORARY_PATH;
    this.#folder = mkdtempSync(join(isTooLong ? '/tmp' : tmpdir(), 'vizframe-'));
    process.once('exit', this.#remove);
    this.#child = spawn(path, [...FLAGS, `--user-data-dir=${join(this.#folder, 'profile')}`], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
      // A browser's command is often a script, which calls other commands by name.
      env: { ...process.env, PATH: systemPath(process).join(delimiter), TMPDIR: this.#folder },
      // In a group of its own, all its processes can be ended at once.
      detached: process.platform !== 'win32',
    });
    const [, , log, output, input] = this.#child.stdio;
    const note = (text: unknown) => (this.#log = (this.#log + text).slice(-1000));
    log!.on('data', note);
    this.#child.on('error', ({ message }) => note(message));
    this.#ended = new Promise((resolve) => this.#child.once('close', resolve));
    this.devTools = new DevTools(output as Writable, input as Readable);
  }

  async close(): Promise<void> {
    this.devTools.send('Browser.close').catch(() => {});
    await Promise.race([this.#ended, sleep(PATIENCE.quit)]);
    process.off('exit', this.#remove);
    this.#remove();
  }

  /** Without a wait, since it also runs as the process exits. */
  readonly #remove = () => {
    killAll(this.#child);
    remove(this.#folder);
  };
}

function killAll({ pid, exitCode }: ChildProcess): void {
  if (!pid) return;
  if (process.platform === 'win32') {
    // By its name alone, Windows would look for it in the working folder first.
    const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    if (exitCode === null) spawnSync(taskkill, ['/pid', String(pid), '/t', '/f']);
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // All have ended by themselves.
  }
}
