// A worker does not see the import map, so its modules are linked again, with real addresses.
import { encodePath, pathsForUrl } from '../../base/path.ts';
import { lex } from '../../base/syntax/lex.ts';
import { fileRequest, type Job, type Plugin, type Target, type Wanted } from '../../link/plugin.ts';
import { generated } from '../../link/target.ts';

const QUERIES = /^(worker(&url|&inline)?|(url|inline)&worker)$/;

const quote = JSON.stringify;

/** `?worker` and `?worker&url`, after anything that can be imported. */
export const workerImports: Plugin = {
  name: 'worker-imports',
  queries: QUERIES,
  resolve: (wanted, next) =>
    QUERIES.test(wanted.query ?? '') ? asWorker(wanted, next) : undefined,
};

async function asWorker(wanted: Wanted, next: (wanted: Wanted) => Promise<Target>) {
  const { job, from, query } = wanted;
  const script = { ...wanted, from: { ...from, inWorker: true }, query: undefined, names: [] };
  const found = await next(script);
  if (found.kind === 'problem') return found;
  // A worker must be of the viz's origin, so a package's is started by a module of one line.
  const { request } =
    found.kind === 'module' ? found : generated(script, 'worker', `import ${quote(found.url)};`);
  job.requests.push(request);
  // In a page, a module that has no file takes itself to be at the viz's root.
  const root = from.inWorker ? '../' : './';
  const path = `${root}${encodePath(request.viz.prefix + request.path)}?linked`;
  const url = `new URL(${quote(path)}, import.meta.url).href`;
  const start = `function (options) { return new Worker(${url}, { ...options, type: "module" }); }`;
  return generated(wanted, 'worker', `export default ${query!.includes('url') ? url : start}`);
}

export const workers: Plugin = {
  name: 'workers',
  transform({ code, data }, job, { path }) {
    if (!data) requestWorkers(job, path, code);
    return undefined;
  },
};

/** Requests each script that the code names outside its imports, if it starts a module worker. */
export function requestWorkers(job: Job, from: string, code: string): void {
  if (!/\bnew (Shared)?Worker\b/.test(code) || !/["'`]module["'`]/.test(code)) return;
  const imported = specifiersIn(code);
  for (const [, name = ''] of code.matchAll(/["'`]([^"'`\n]+\.m?[jt]sx?)["'`]/g)) {
    if (imported.includes(name)) continue;
    // Relative to the file with `import.meta.url`, and to the page without.
    const path = job.viz.find([...pathsForUrl(name, from), ...pathsForUrl(name)], job.reads);
    if (path !== undefined) job.requests.push(fileRequest(job.viz, path, '', true));
  }
}

/** Code that cannot be lexed is reported where it is linked. */
function specifiersIn(code: string): (string | undefined)[] {
  try {
    return lex(code).imports.map(({ specifier }) => specifier);
  } catch {
    return [];
  }
}
