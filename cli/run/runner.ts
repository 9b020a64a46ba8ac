import { setTimeout as sleep } from 'node:timers/promises';
import type { Content } from '../../runtime/base/content.ts';
import {
  codeOf,
  consoleError,
  distinct,
  error,
  isError,
  messageOf,
  vizError,
  warning,
  type Diagnostic,
} from '../../runtime/base/diagnostic.ts';
import type { Collection, Viz } from '../source/collection.ts';
import { Browser } from './browser.ts';
import { findBrowser } from './find-browser.ts';
import type { LoggedLine, Rest } from './protocol.ts';
import type { Request } from './requests.ts';
import { serve } from './server.ts';
import { Tab, type Size } from './tab.ts';

export interface RunOptions {
  browser?: string;
  size: Size;
  packages?: string;
  production?: boolean;
}

/** What is done with a viz, as by a reader. */
export interface Visit {
  state?: object;
  /** The selectors of the elements to click, in turn. */
  clicks?: string[];
}

export type Format = 'png' | 'svg';

/** What a viz has asked for. */
export interface Traffic {
  requests: Request[];
  serverUrl: string;
  /** Where its own files were, if it started. */
  vizUrl?: string;
}

export interface Outcome {
  traffic: Traffic;
  diagnostics: Diagnostic[];
  logged: LoggedLine[];
  /** The last that it was at rest in. */
  state?: unknown;
  picture?: Content;
}

/** In seconds: how long a viz may leave the page no time to answer, and may take in all. */
const LIMIT = { silence: 15, whole: 120 };

/** An animation may log a line in each frame. */
const MOST = { lines: 1000, warnings: 50 };

const BLANK = {
  nothing: 'The viz has run, and has drawn nothing: its picture is blank.',
  exports:
    'The picture is blank. The entry has exports, but none is a function named `main` or `viz`.',
};

/** Runs the vizzes of a collection in a headless browser, one at a time. */
export class Runner {
  readonly #path: string;
  readonly #size: Size;
  readonly #production: boolean;
  readonly #url: Promise<string>;
  #browser: Browser | undefined;

  /** Throws if there is no browser. It starts when the first viz runs. */
  constructor(collection: Collection, { browser, size, packages, production = false }: RunOptions) {
    this.#path = findBrowser(browser);
    this.#size = size;
    this.#production = production;
    this.#url = serve(collection, packages);
  }

  /**
   * What goes wrong in a viz, and with a `format` its picture, if it gets as far as having one.
   * A `thumbnail` is a PNG that is taken only of a viz that has drawn with no error.
   */
  async run({ name }: Viz, visit: Visit = {}, format?: Format | 'thumbnail'): Promise<Outcome> {
    const { devTools } = (this.#browser ??= await Browser.start(this.#path));
    const diagnostics: Diagnostic[] = [];
    const logged: LoggedLine[] = [];
    const rests: Rest[] = [];
    const options = { production: this.#production, state: visit.state };
    const serverUrl = await this.#url;
    let vizUrl: string | undefined;
    const tab: Tab = await Tab.open(devTools, serverUrl, this.#size, (notice) => {
      if ('logged' in notice) logged.push(notice.logged);
      else if ('diagnostic' in notice) diagnostics.push(notice.diagnostic);
      else [vizUrl, tab.requests.hasDrawn] = [notice.drawn.url, true];
    });

    /** Gives what the viz shows in the end, if it is still running. */
    async function play(): Promise<Rest['shown'] | undefined> {
      let rest = await tab.call('run', name, options);
      for (const selector of visit.clicks ?? []) {
        if (!rest) break;
        const aim = await tab.call('aimAt', selector);
        if (typeof aim === 'string') {
          diagnostics.push(error('click-failed', `Cannot click "${selector}". ${aim}`));
          break;
        }
        rests.push(rest);
        await tab.click(aim);
        rest = await tab.call('rest');
      }
      if (rest) rests.push(rest);
      return rest?.shown;
    }

    async function look(): Promise<Content | undefined> {
      const shown = await play();
      const [overdue] = tab.requests.overdue;
      if (overdue) {
        const message = `The viz is still waiting for ${overdue.url}, so its picture may not be whole.`;
        diagnostics.push(warning('no-answer', message));
      }
      if (!diagnostics.some(isError)) {
        if (!shown) throw vizError('not-running', 'The viz has left its page.');
        if (shown === 'nothing' || (shown === 'exports' && format && format !== 'thumbnail'))
          diagnostics.push(error('blank-picture', BLANK[shown]));
      }
      if (!shown || !format) return undefined;
      if (format === 'thumbnail' && (shown !== 'picture' || diagnostics.some(isError)))
        return undefined;
      return format === 'svg' ? tab.call('svg') : tab.screenshot();
    }

    let picture: Content | undefined;
    try {
      picture = await unlessHung(tab, look());
      await tab.close();
    } catch (thrown) {
      // Its process may be stuck, and other tabs would be put into it.
      await this.close();
      diagnostics.push(error(codeOf(thrown) ?? 'browser-failed', messageOf(thrown)));
    }
    const warnings = distinct(logged.filter(({ level }) => level === 'error').map(consoleError));
    return {
      // A file that is not there is often the cause of the rest.
      diagnostics: distinct([
        ...rests.flatMap(({ findings }) => findings),
        ...diagnostics,
        ...warnings.slice(0, MOST.warnings),
      ]),
      logged: logged.slice(0, MOST.lines),
      state: rests.at(-1)?.state,
      picture,
      traffic: { requests: tab.requests.all, serverUrl, vizUrl },
    };
  }

  async close(): Promise<void> {
    await this.#browser?.close();
    this.#browser = undefined;
  }
}

async function unlessHung<Result>(tab: Tab, work: Promise<Result>): Promise<Result> {
  const over = new AbortController();
  async function watch(): Promise<never> {
    const deadline = Date.now() + LIMIT.whole * 1000;
    while (Date.now() < deadline) {
      await sleep(1000, undefined, { signal: over.signal });
      const silence = sleep(LIMIT.silence * 1000, false, { ref: false });
      if (await Promise.race([tab.ping().then(() => true), silence])) continue;
      throw vizError(
        'frame-hung',
        `The viz was stopped: it did not answer for ${LIMIT.silence} s. It may be in an endless loop.`,
      );
    }
    throw vizError(
      'frame-hung',
      `The viz was stopped: it had not finished after ${LIMIT.whole} s.`,
    );
  }
  return Promise.race([work, watch()]).finally(() => over.abort());
}
