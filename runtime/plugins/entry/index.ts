// A viz that has no page of its own gets one, which starts from what the plugins take for its entry.
import { textOf } from '../../base/content.ts';
import { error } from '../../base/diagnostic.ts';
import { entrySpecifier, type Shell } from '../../build/build.ts';
import { fileRequest, type Job, type Plugin } from '../../link/plugin.ts';
import { candidatesAmong, severalEntries, type Candidate } from './candidates.ts';

/** The frame sets the attributes: see frame/run/app/layout.ts. In a layer, any rule of the viz's wins. */
const STYLE = `@layer vizframe {
  body { margin: 0 }
  body:not([data-overflows]) { overflow: hidden }
  #viz-container { height: 100vh }
  #viz-container[data-unused]:empty { position: absolute; width: 100%; pointer-events: none }
}`;

const HEAD = `<meta name="viewport" content="width=device-width"><title>viz</title><style>${STYLE}</style>`;

/** By its tag, the entry runs before the document's own events, as a page's script does. */
const SHELL: Shell = {
  before: '<!doctype html><html lang="en"><head>',
  after: `${HEAD}<script type="module">import "${entrySpecifier(0)}"</script></head><body><div id="viz-container"></div></body></html>`,
  aheadLength: HEAD.length,
  scripts: [],
};

const NO_ENTRY =
  'The viz has no entry. Add an index.js (or .jsx, .ts, .tsx), an index.html or an index.md.';

export const entry: Plugin = {
  name: 'entry',
  async page(page) {
    if (page.path) return;
    const { viz, env, plugins, diagnostics } = page.job;
    page.path = 'index.html';
    page.shell = SHELL;
    const found = findEntries(page.job);
    if (found.length !== 1) {
      const paths = found.flatMap(({ path, isSure }) => (isSure ? path : []));
      const none = env.entry
        ? `The viz cannot start from "${env.entry}": it is missing, or is no entry.`
        : NO_ENTRY;
      return void diagnostics.push(error('no-entry', paths[0] ? severalEntries(paths) : none));
    }
    const { path, rule } = found[0]!;
    const owner = plugins.find(({ entries }) => entries === rule)!;
    if (owner.start) await owner.start(page, path);
    else page.entries.push(fileRequest(viz, path));
  },
};

function findEntries({ viz, env, plugins, reads }: Job): Candidate[] {
  const rules = plugins.flatMap(({ entries }) => entries ?? []);
  // One search, so that a static host is asked for no more than it takes to find one.
  const path = viz.find(env.entry ? [env.entry] : rules.flatMap(({ names = [] }) => names), reads);
  const rule = rules.find(({ names }) => names?.includes(path!));
  if (rule) return [{ path: path!, rule, isSure: true }];
  const paths = viz.list(reads).filter((each) => each === (env.entry ?? each));
  return candidatesAmong(rules, paths, (each) => textOf(viz.peek(each, reads) ?? ''));
}
