// The command line's grammar and its help. A command's code is loaded only when it runs.
import { messageOf } from '../runtime/base/diagnostic.ts';
import { isRecord } from '../runtime/base/syntax/json.ts';
import { usageError } from './terminal.ts';

interface Values {
  port?: string;
  out?: string;
  packages?: string;
  browser?: string;
  size?: string;
  url?: string;
  state?: string;
  click?: string[];
  alone?: boolean;
  json?: boolean;
  run?: boolean;
  sandbox?: boolean;
  strict?: boolean;
  'read-only'?: boolean;
  'single-file'?: boolean;
  'no-editor'?: boolean;
  'no-starter'?: boolean;
}

export interface Option {
  help: string;
  /** What its value is called in the help. A flag has none. */
  value?: string;
  short?: string;
  /** Whether it can be given several times. */
  multiple?: boolean;
}

export interface Command {
  /** In brackets if it may be left out, and then it is the working directory. */
  argument: string;
  help: string;
  options: Partial<Record<keyof Values, Option>>;
  /** Gives the exit code, or undefined if the command goes on running. */
  run(path: string, values: Values): Promise<number | undefined>;
}

/** In pixels. An SVG's pixels are twice as fine, and a canvas can have 16,384. */
const MAX_SIDE = 8192;

const packages: Option = {
  value: 'url',
  help: 'Get packages that are not installed from this esm.sh server',
};
const browser: Option = {
  value: 'path',
  help: 'The browser to use. By default, an installed Chrome, Chromium or Edge',
};
const size: Option = { value: 'WxH', help: "The window's size in pixels. By default, 960x500" };
const state: Option = { value: 'json', help: 'Start the viz in this state' };
const click: Option = {
  value: 'selector',
  multiple: true,
  help: 'Click this element once the viz is at rest. It can be given several times',
};
const noEditor: Option = { help: 'Leave out the editor' };

export const COMMANDS: Record<string, Command> = {
  dev: {
    argument: '[dir]',
    help: 'Serve a viz, a folder of vizzes, a file or a zip, and hot-swap on save',
    options: {
      port: { value: 'n', short: 'p', help: 'The port. By default, the first free one from 5180' },
      'read-only': { help: 'Keep edits in the browser, and write nothing to disk' },
      packages,
    },
    async run(path, values) {
      const options = {
        port: portFrom(values),
        readOnly: values['read-only'],
        packages: mirrorFrom(values),
      };
      return (await import('./dev/dev.ts')).dev(path, options);
    },
  },
  export: {
    argument: '<dir>',
    help: 'Write a static site with a page for each viz, or one viz as one HTML file',
    options: {
      out: { value: 'path', short: 'o', help: 'The folder or file to write (required)' },
      alone: { help: "Write one viz's page at the root, with no gallery and no editor" },
      'single-file': { help: 'Write one HTML file, with libraries and data inside' },
      url: { value: 'address', help: 'Where the site will be, for link previews and a sitemap' },
      strict: { help: 'Write nothing if a viz has an error or would not work offline' },
      run: { help: 'Run each viz, to take its picture and add what it asks for' },
      'no-editor': noEditor,
      browser,
      size,
      packages,
    },
    async run(path, values) {
      const { out, alone, 'single-file': singleFile } = values;
      if (!out)
        throw usageError(`Say where to write, as in --out ${singleFile ? 'viz.html' : 'site'}.`);
      if (alone && singleFile) throw usageError('Choose either --alone or --single-file.');
      const form = singleFile ? 'single-file' : alone ? 'alone' : 'gallery';
      const options = {
        out,
        url: singleFile ? webUrl('url', values)?.href : folderUrl('url', values),
        strict: values.strict,
        run: ifRun(values),
        editor: !values['no-editor'],
        packages: mirrorFrom(values),
      };
      return (await import('./export/export.ts')).exportVizzes(path, form, options);
    },
  },
  check: {
    argument: '[dir]',
    help: 'Print the mistakes in the code, and with --run those that show as it runs',
    options: {
      run: { help: 'Also run each viz in a headless browser' },
      json: { help: 'Print the diagnostics as a JSON array, with --run also logs and states' },
      state,
      click,
      browser,
      size,
      packages,
    },
    async run(path, values) {
      const options = {
        json: values.json,
        packages: mirrorFrom(values),
        run: ifRun(values),
        visit: visitFrom(values),
      };
      return (await import('./check.ts')).check(path, options);
    },
  },
  init: {
    argument: '<folder>',
    help: 'Copy the browser files into a site, with a starter page',
    options: {
      'no-editor': noEditor,
      'no-starter': { help: 'Leave out the starter page and its viz' },
      sandbox: { help: 'Set up a second origin for untrusted vizzes to run on' },
    },
    async run(path, values) {
      const options = {
        editor: !values['no-editor'],
        starter: !values['no-starter'],
        sandbox: values.sandbox,
      };
      return (await import('./init.ts')).init(path, options);
    },
  },
  shot: {
    argument: '<dir>',
    help: 'Run one viz in a headless browser, and write its picture',
    options: {
      out: { value: 'file', short: 'o', help: 'The .png or .svg file to write (required)' },
      state,
      click,
      size,
      browser,
      packages,
    },
    async run(path, values) {
      const { out = '' } = values;
      const format = (['png', 'svg'] as const).find((each) =>
        out.toLowerCase().endsWith(`.${each}`),
      );
      if (!format) throw usageError('Say which .png or .svg file to write, as in --out chart.png.');
      const options = { ...runOptionsFrom(values), out, format, visit: visitFrom(values) };
      return (await import('./shot.ts')).shot(path, options);
    },
  },
};

function portFrom({ port }: Values): number | undefined {
  if (port === undefined) return undefined;
  if (/^\d+$/.test(port) && Number(port) <= 65535) return Number(port);
  throw usageError(`--port takes a number from 0 to 65535, not "${port}".`);
}

function ifRun(values: Values) {
  const given = (['browser', 'size', 'state', 'click'] as const).find((name) => name in values);
  if (given && !values.run) throw usageError(`--${given} goes with --run.`);
  return values.run ? runOptionsFrom(values) : undefined;
}

function runOptionsFrom(values: Values) {
  const { size: written = '960x500' } = values;
  const [, width = 0, height = 0] = /^(\d+)x(\d+)$/i.exec(written)?.map(Number) ?? [];
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw usageError(
      `--size takes a width and a height of up to ${MAX_SIDE}, as in 960x500, not "${written}".`,
    );
  }
  return { browser: values.browser, size: { width, height }, packages: mirrorFrom(values) };
}

function visitFrom({ state: json, click: clicks }: Values) {
  if (json === undefined) return clicks && { clicks };
  const refusal = (cause: string) =>
    usageError(`--state takes a JSON object, as in --state '{"year": 2020}'. ${cause}`);
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch (thrown) {
    throw refusal(`It got ${json}: ${messageOf(thrown)}.`);
  }
  if (!isRecord(parsed)) throw refusal(`It got ${json}.`);
  return { state: parsed, clicks };
}

const mirrorFrom = (values: Values) => folderUrl('packages', values);

function folderUrl(option: 'packages' | 'url', values: Values): string | undefined {
  const url = webUrl(option, values);
  return url && new URL(url.pathname.replace(/(\/index\.html|\/*)$/, '/'), url).href;
}

function webUrl(option: 'packages' | 'url', { [option]: url }: Values): URL | undefined {
  if (url === undefined) return undefined;
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return new URL(url);
  throw usageError(`--${option} takes an http or https URL, not "${url}".`);
}
