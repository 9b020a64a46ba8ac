// `import.meta.env` and `define`. As in Vite's dev server, the names in `define` become globals.
import { fingerprint } from '../../base/content.ts';
import { rangeAt, warning } from '../../base/diagnostic.ts';
import { replaceName } from '../../base/syntax/literals.ts';
import { builtInEnv } from '../../build/mode.ts';
import { fileRequest, type Job, type Request } from '../../link/plugin.ts';
import { settingsOf, variablesOf } from './settings.ts';

const ENV = 'import.meta.env';
/** As long as what it replaces, so that no column moves. */
const ENV_NAME = '$$vizframeEnv$$';
const NODE_ENV = 'process.env.NODE_ENV';
const SPECIFIER = 'vizframe:constants';

const quote = JSON.stringify;

/** Has a module that uses the project's constants import them. */
export async function withConstants(job: Job, from: Request, written: string): Promise<string> {
  const { viz, reads } = job;
  const code = replaceName(written, NODE_ENV, quote(viz.mode).padEnd(NODE_ENV.length));
  const { define } = await settingsOf(viz, reads);
  if (![ENV, ...define.keys()].some((name) => code.includes(name))) return code;

  const variables = variablesOf(viz, reads);
  const generated = [
    `export const env = ${quote({ ...variables, ...builtInEnv(viz.mode) })};`,
    ...Array.from(define, ([name, value]) => `${targetFor(name)} = (${value}\n);`),
  ].join('\n');
  const id = `~vizframe/constants-${fingerprint(generated)}.js`;
  job.generated.set(SPECIFIER, { ...fileRequest(job.env.root, id, '', from.inWorker), generated });

  return `${replaceName(code, ENV, ENV_NAME)}\n;import { env as ${ENV_NAME} } from ${quote(SPECIFIER)};`;
}

/** A page with the values in the place of `%VITE_TITLE%`, `%BASE_URL%` and the like. */
export function fillPage({ viz, reads, diagnostics }: Job, file: string, html: string): string {
  const values: Record<string, unknown> = { ...variablesOf(viz, reads), ...builtInEnv(viz.mode) };
  return html.replace(/%([A-Z]\w*)%/g, (text, name: string, at: number) => {
    if (Object.hasOwn(values, name)) return String(values[name]).replaceAll('\n', ' ');
    if (name.startsWith('VITE_')) {
      const place = { file, ...rangeAt(html, at, at + text.length) };
      diagnostics.push(
        warning('unread-setting', `No .env file sets ${name}. Add it to one.`, place),
      );
    }
    return text;
  });
}

/** Code that can be assigned to, and makes the objects on the way to a dotted name. */
function targetFor(name: string): string {
  const isInEnv = name.startsWith(`${ENV}.`);
  const [first, ...rest] = name.slice(isInEnv ? ENV.length + 1 : 0).split('.');
  const start = `${isInEnv ? 'env' : 'globalThis'}[${quote(first)}]`;
  return rest.reduce((parent, key) => `(${parent} ??= {})[${quote(key)}]`, start);
}
