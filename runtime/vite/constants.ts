// `import.meta.env` and `define`. As in Vite's dev server, the names in `define` become globals.
import { fingerprint } from '../files/content.ts';
import { fileRequest, type Job, type Request } from '../link/job.ts';
import { publicVariables } from '../project/env.ts';
import { maskLiterals } from '../syntax/literals.ts';
import { peek, settingsOf } from './settings.ts';

const ENV = 'import.meta.env';
/** As long as what it replaces, so that no column moves. */
const ENV_NAME = '$$vizframeEnv$$';
const SPECIFIER = 'vizframe:constants';
const BUILT_IN = { MODE: 'development', DEV: true, PROD: false, SSR: false, BASE_URL: '/' };

const quote = JSON.stringify;

/** Has a module that uses the project's constants import them. */
export async function withConstants(job: Job, from: Request, code: string): Promise<string> {
  const { viz, reads } = job;
  const { define } = await settingsOf(viz, reads);
  if (![ENV, ...define.keys()].some((name) => code.includes(name))) return code;

  const variables = publicVariables((path) => peek(viz, path, reads) ?? viz.envFiles.get(path));
  const generated = [
    `export const env = ${quote({ ...variables, ...BUILT_IN })};`,
    ...Array.from(define, ([name, value]) => `${targetFor(name)} = (${value}\n);`),
  ].join('\n');
  const id = `~vizframe/constants-${fingerprint(generated)}.js`;
  job.generated.set(SPECIFIER, { ...fileRequest(job.env.root, id, '', from.inWorker), generated });

  const masked = maskLiterals(code);
  const renamed = code.replace(/\bimport\.meta\.env\b/g, (text, at: number) =>
    masked.startsWith(text, at) ? ENV_NAME : text,
  );
  return `${renamed}\n;import { env as ${ENV_NAME} } from ${quote(SPECIFIER)};`;
}

/** Code that can be assigned to, and makes the objects on the way to a dotted name. */
function targetFor(name: string): string {
  const isInEnv = name.startsWith(`${ENV}.`);
  const [first, ...rest] = name.slice(isInEnv ? ENV.length + 1 : 0).split('.');
  const start = `${isInEnv ? 'env' : 'globalThis'}[${quote(first)}]`;
  return rest.reduce((parent, key) => `(${parent} ??= {})[${quote(key)}]`, start);
}
