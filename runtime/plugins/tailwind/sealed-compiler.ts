// Tailwind keeps what it has made of a sheet, so a new class costs only its own rule.
import { error, messageOf, rangeAt, type Diagnostic } from '../../base/diagnostic.ts';
import { equal } from '../../base/equal.ts';
import type { FetchText } from '../../link/compile.ts';
import type { Loaded } from '../../link/loader.ts';
import { cssError } from '../css/css-error.ts';
import { PACKAGES } from '../loaders/project-files.ts';
import type { Generate, TailwindTask } from './task.ts';

const MOST_KEPT = 20;
/** By a sheet's path, with the least recently used first. `inputs` are all of its task but the classes. */
const builds = new Map<string, { inputs: unknown; build: Generate }>();

export default async function compileTailwind(
  task: TailwindTask,
  fetchText: FetchText,
): Promise<Loaded> {
  const { candidates, ...inputs } = task;
  const known = builds.get(task.path);
  const prepare = equal(known?.inputs, inputs)
    ? () => known!.build
    : await preparer(task, fetchText);
  builds.delete(task.path);
  try {
    const build = await prepare(task);
    const css = await build(candidates);
    builds.set(task.path, { inputs, build });
    if (builds.size > MOST_KEPT) builds.delete(builds.keys().next().value!);
    return { code: '', css };
  } catch (thrown) {
    return { code: '', diagnostics: [configError(thrown, task) ?? tailwindError(thrown, task)] };
  }
}

async function preparer({ tools: [compilerUrl] }: TailwindTask, fetchText: FetchText) {
  if (compilerUrl) return (await import('./tailwind-4.ts')).loadTailwind4(compilerUrl, fetchText);
  return (await import('./tailwind-3.ts')).prepareTailwind3;
}

/** What the config or a plugin threw stands at the project's own line that led to it. */
function configError(thrown: unknown, { modules }: TailwindTask): Diagnostic | undefined {
  const frames = `${(thrown as Error)?.stack}`.matchAll(/^\s*at (?:.*?\()?(.+?):(\d+)/gm);
  const inConfig = [...frames].filter(([, path]) => Object.hasOwn(modules.texts, path!));
  if (inConfig.length === 0) return undefined;
  const [, file, line] = inConfig.find(([, path]) => !path!.startsWith(PACKAGES)) ?? [];
  if (file) return error('bad-config', messageOf(thrown), { file, line: Number(line) });
  const plugin = inConfig[0]![1]!.slice(PACKAGES.length);
  return error('bad-config', `Tailwind's plugin failed in ${plugin}: ${messageOf(thrown)}`);
}

/** The error stands where a sheet has the name that it quotes. */
function tailwindError(thrown: unknown, { path, text, imported }: TailwindTask): Diagnostic {
  const found = cssError(thrown);
  const name = /[`"']([^`"']+)[`"']/.exec(found.message)?.[1];
  for (const [file, css] of Object.entries({ [path]: text, ...imported.texts })) {
    const at = name ? css.indexOf(name) : -1;
    if (at !== -1) return { ...found, file, ...rangeAt(css, at, at + name!.length) };
  }
  return found;
}
