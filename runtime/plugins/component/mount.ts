// The entry is made here. It imports the component, which so stays a module that can be replaced alone.
import { textOf } from '../../base/content.ts';
import { error, rangeAt } from '../../base/diagnostic.ts';
import { isScript } from '../../base/source-kinds.ts';
import { fileRequest, type Job, type Page, type Target } from '../../link/plugin.ts';
import { reachedFrom } from '../entry/candidates.ts';
import { SHADCN_THEME } from '../shadcn/theme.ts';
import { mainFor } from './frameworks.ts';
import { fenceIn, outlineOf } from './outline.ts';
import { isWrittenForTailwind } from './tailwind-use.ts';

/** It is written as a page, which scrolls, and not as a picture that fits its frame. */
const STYLE =
  '<style>@layer vizframe { html { font-family: system-ui, sans-serif } html body:not([data-overflows]) { overflow: visible } }</style>';

const NOTHING_TO_MOUNT =
  'This file does not say which component to show. Add a line such as "export default App;".';

const FENCED =
  "This line is Markdown, as in a chat tool's answer. Keep only the code between the lines of ```.";

/** Starts a file that is the entry by being the only one. */
export function mountAlone(page: Page, path: string): void {
  const { viz, diagnostics } = page.job;
  if (isFenced(page.job, path)) return;
  if (!isScript(path)) return mount(page, path, 'default');
  const { exported, hasMain, mountsItself } = outlineOf(textAt(page.job, path));
  if (hasMain) page.entries.push(fileRequest(viz, path));
  else if (mountsItself) {
    startFrom(page, path, '');
    addToShell(page, '</body>', '<div id="root"></div>');
  } else if (exported) mount(page, path, exported);
  else diagnostics.push(error('no-entry', NOTHING_TO_MOUNT, { file: path }));
}

/** An index.js or its kin may export anything, and is left to itself if that is no component. */
export function mountIndex(page: Page, path: string): void {
  if (isFenced(page.job, path)) return void (page.entries = []);
  const { looksLikeOne, hasMain, mountsItself } = outlineOf(textAt(page.job, path));
  if (looksLikeOne && !hasMain && !mountsItself) mount(page, path, 'default');
}

/** Reports it if so. A fence parses as a template, so no compiler would name the cause. */
function isFenced(job: Job, path: string): boolean {
  const text = textAt(job, path);
  const at = fenceIn(text);
  if (at === undefined) return false;
  job.diagnostics.push(error('syntax-error', FENCED, { file: path, ...rangeAt(text, at, at + 3) }));
  return true;
}

function mount(page: Page, path: string, name: string): void {
  const main = mainFor(page.job, path, textAt(page.job, path));
  const head = `import { ${name} as Component } from ${specifierOf(path)};`;
  // It only renders what it imports, so an edit to that stops short of it: see hot-components/.
  startFrom(page, path, `${head}\nimport.meta.calledImports = [];\n${main}`);
}

function startFrom(page: Page, path: string, main: string): void {
  const { viz, reads } = page.job;
  const read = (each: string) => textAt(page.job, each);
  const parts = [...reachedFrom(path, new Set(viz.list(reads)), read)];
  const sheet = isWrittenForTailwind(parts, read) ? "import 'vizframe:tailwind';" : '';
  const generated = `${sheet}\nexport * from ${specifierOf(path)};\n${main}`;
  page.entries = [{ id: '~vizframe/mount.js', viz, path: 'mount.js', generated }];
  addToShell(page, '</head>', STYLE);
}

const specifierOf = (path: string) => JSON.stringify(`./${path}`);

function addToShell(page: Page, endTag: string, html: string): void {
  page.shell = { ...page.shell, after: page.shell.after.replace(endTag, html + endTag) };
}

/** Chat tools write for version 3, so that is the one unless package.json names another. */
export function tailwindSheet({ viz, env }: Job): Target {
  const is3 = /^[\^~]?[0-3]\b/.test(env.addresses.versionOf(viz, 'tailwindcss') ?? '3');
  const sheets = is3 ? ['/base', '/components', '/utilities'] : [''];
  const text = [...sheets.map((sheet) => `@import "tailwindcss${sheet}";`), SHADCN_THEME].join(
    '\n',
  );
  const request = { id: '~vizframe/tailwind.css', viz, path: 'tailwind', extension: '.css', text };
  return { kind: 'module', request };
}

const textAt = ({ viz, reads }: Job, path: string) => textOf(viz.peek(path, reads) ?? '');
