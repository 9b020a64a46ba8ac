// Compiles with code that a project chooses, in realms where that code has no rights.
// QuickJS would serve too, but takes 3 times as long for Svelte, and 11 times for Sass.
import { parts, script } from 'sealed:./inside/index.ts';
import { once } from '../../../../runtime/base/lazy.ts';
import type { Compile, FetchText, Task } from '../../../../runtime/link/compile.ts';
import type { Loaded } from '../../../../runtime/link/loader.ts';
import type { NodeProcess } from './process.ts';
import type { Answer, Order, RealmListener } from './protocol.ts';
import { openWorker } from './worker.ts';

/** The texts of a task's tools, by address. */
type Tools = Map<string, string>;

interface Compiler {
  compile(task: Task, tools: Tools): Promise<Loaded>;
  end?(): void;
}

export interface SealOptions {
  /** What to use where a page's Content-Security-Policy allows no sealed worker. */
  unsealed?(): Compiler;
  /** How long one file may take, in milliseconds. */
  patience?: number;
}

/** The compiler for one copy of some tools. Its tasks take turns, so that each is timed by itself. */
interface Line {
  compiler?: Promise<Compiler>;
  last: Promise<unknown>;
}

const MOST_LINES = 8;
/**
 * By the code of the tools, with the least recently used first. A compiler sees every file that it
 * is given, so projects share one only if theirs are the same to the letter.
 */
const lines = new Map<string, Line>();

export function compileSealed(fetchText: FetchText, options: SealOptions = {}): Compile {
  const downloads = once<{ tools: Tools; code: string }>();
  async function download(urls: string[]) {
    const texts = await Promise.all(urls.map((url) => fetchText(url)));
    return {
      tools: new Map(urls.map((url, at) => [url, texts[at]!])),
      code: JSON.stringify(texts),
    };
  }
  return async (task) => {
    const urls = task.tools ?? [];
    const { tools, code } = await downloads(urls.join(' '), () => download(urls));
    const line = lineFor(code);
    const result = line.last.then(() => compileInTime(line, task, tools, options));
    line.last = result.catch(() => stop(line));
    return result;
  };
}

function lineFor(code: string): Line {
  const line = lines.get(code) ?? { last: Promise.resolve() };
  lines.delete(code);
  lines.set(code, line);
  if (lines.size > MOST_LINES) {
    const [oldCode, oldest] = lines.entries().next().value!;
    lines.delete(oldCode);
    oldest.last.then(() => stop(oldest));
  }
  return line;
}

/** The line's next task starts a new compiler. */
function stop(line: Line): void {
  line.compiler?.then(({ end }) => end?.()).catch(() => {});
  line.compiler = undefined;
}

function compileInTime(line: Line, task: Task, tools: Tools, options: SealOptions) {
  const { patience = 30_000, unsealed } = options;
  const compiler = (line.compiler ??= start(unsealed, () => {
    if (line.compiler === compiler) stop(line);
  }));
  return new Promise<Loaded>((resolve, reject) => {
    const message = `Its compiler was stopped after ${patience / 1000} s. It may be in an endless loop.`;
    const timer = setTimeout(() => reject(new Error(message)), patience);
    compiler
      .then(({ compile }) => compile(task, tools))
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

async function start(unsealed: SealOptions['unsealed'], onEnd: () => void): Promise<Compiler> {
  let current:
    | { tools: Tools; resolve(loaded: Loaded): void; reject(why: unknown): void }
    | undefined;
  const post = (order: Order) => realm!.post(JSON.stringify(order));

  async function hear(message: string): Promise<void> {
    if (!current) return;
    const { tools, resolve, reject } = current;
    try {
      const answer = JSON.parse(message) as Answer;
      if ('failure' in answer) throw new Error(answer.failure);
      if ('loaded' in answer) return resolve(checked(answer.loaded));
      const name = answer.needs;
      post({ name, text: tools.get(name) ?? String((await parts.get(name)!()).default) });
    } catch (thrown) {
      reject(thrown);
    }
  }

  const realm = await openRealm({
    hear,
    ended: () => (current?.reject(new Error('Its compiler has crashed.')), onEnd()),
  });
  if (!realm) return unsealed!();
  return {
    compile: (task, tools) =>
      new Promise<Loaded>((resolve, reject) => {
        current = { tools, resolve, reject };
        post({ task });
      }).finally(() => (current = undefined)),
    end: realm.end,
  };
}

async function openRealm(listener: RealmListener) {
  const node = Reflect.get(globalThis, 'process') as NodeProcess | undefined;
  if (!node?.versions?.node) return openWorker(script, listener);
  return (await import('./process.ts')).openProcess(node, script, listener);
}

/** A realm can say anything. */
function checked({ code, css, map, diagnostics }: Loaded): Loaded {
  const texts = [code, css ?? '', map?.mappings ?? ''];
  for (const each of diagnostics ?? []) texts.push(each.code, each.message, each.file ?? '');
  if (texts.some((each) => typeof each !== 'string'))
    throw new Error('Its compiler gave something else than code.');
  return { code, css, map, diagnostics };
}
