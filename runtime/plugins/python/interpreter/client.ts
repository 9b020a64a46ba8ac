// What the module of a .py file imports. It runs in the viz's frame, and outlasts swaps.
import { decodePath } from '../../../base/path.ts';
import { prefetch } from './downloads.ts';
import { Interpreter } from './interpreter.ts';
import type { Failure, Project, Setup } from './protocol.ts';

interface PythonModule extends Omit<Project, 'prefix'> {
  url: string;
  path: string;
}

/** A reader's page shows its poster until what it is told of here has ended. */
const page = (globalThis as { __vizframe?: { drawsAfter?(work: Promise<unknown>): void } })
  .__vizframe;

let interpreter: Interpreter | undefined;

/** Runs a new version of a Python module, and returns a way to call its functions. */
export function connect({ url, path, ...files }: PythonModule, setup: Setup) {
  const python = (interpreter ??= new Interpreter(setup));
  const prefix = vizPrefix(url, path);
  const version = python.newVersion(prefix + path);
  let isCalled = false;

  const project = { prefix, ...files };
  prefetch(project);
  const imported = python.run({ type: 'import', project, path }, version);
  page?.drawsAfter?.(imported);
  void imported.then((outcome) => {
    // A call meets the same failure, and it should be reported once.
    if ('failure' in outcome && !isCalled) throw toError(outcome.failure);
  });

  return async (name: string, args: unknown[]): Promise<unknown> => {
    isCalled = true;
    const called = python.run({ type: 'call', prefix, path, name, args }, version);
    page?.drawsAfter?.(called);
    const outcome = await called;
    if ('failure' in outcome) throw toError(outcome.failure);
    return outcome.value;
  };
}

/** A module of an imported viz has an address that ends in `@user/slug/` and its path. */
function vizPrefix(url: string, path: string): string {
  const folder = decodePath(new URL(url).pathname).slice(0, -path.length);
  return /\/(@[^/]+\/[^/]+\/)$/.exec(folder)?.[1] ?? '';
}

function toError({ name, message, traceback, place }: Failure): Error {
  const stack = traceback ?? `${name}: ${message}`;
  return Object.assign(new Error(message), { name, stack }, place && { place });
}
