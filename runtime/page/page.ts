import { error } from '../diagnostics/diagnostic.ts';
import { textOf } from '../files/content.ts';
import { fileRequest, type Job, type Request } from '../link/job.ts';
import type { ImportMap, Library, Sheet, Shell } from '../link/linked.ts';
import { ENTRY_PATHS } from '../link/source.ts';

/** How a viz starts: from its own index.html, or from a page that is made for its entry. */
export interface Page {
  job: Job;
  isPage: boolean;
  shell: Shell;
  entries: Request[];
  /** Its own import map. */
  importMap: ImportMap;
  /** The classic scripts that its tags load. */
  scripts: Library[];
  sheets: Record<string, Sheet>;
  variants: Map<string, string>;
}

const ENTRY_SHELL: Shell = {
  before: '<!doctype html><html lang="en"><head>',
  after:
    '<meta name="viewport" content="width=device-width"><title>viz</title>' +
    // A layer, so that any rule of the viz's own wins.
    '<style>@layer vizframe{body{margin:0;overflow:hidden}#viz-container{height:100vh}}</style>' +
    '</head><body><div id="viz-container"></div></body></html>',
};

export async function planPage(job: Job): Promise<Page> {
  const page: Page = {
    job,
    isPage: false,
    shell: ENTRY_SHELL,
    entries: [],
    importMap: { imports: {} },
    scripts: [],
    sheets: {},
    variants: new Map(),
  };
  const html = job.viz.read('index.html', job.reads);
  if (html !== undefined) {
    const { readPage } = await import('./html.ts');
    return readPage({ ...page, isPage: true }, textOf(html));
  }
  const entry = job.viz.find(ENTRY_PATHS, job.reads);
  if (entry === undefined) {
    const message = 'The viz has no entry. Add an index.js (or .jsx, .ts, .tsx), or an index.html.';
    job.diagnostics.push(error('no-entry', message));
  } else {
    page.entries.push(fileRequest(job.viz, entry));
  }
  return page;
}
