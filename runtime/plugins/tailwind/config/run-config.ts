// Runs Tailwind's config and plugins, which are a stranger's code, in a JavaScript engine of their
// own. It has no network, no storage and no disk, in the browser as in the command line.
// That holds even under a policy that allows no sealed worker. Tailwind itself would be too slow in
// the engine, so it stays outside and calls them across a bridge.
import variant from '@jitl/quickjs-singlefile-browser-release-sync';
import { newQuickJSWASMModuleFromVariant, type QuickJSContext } from 'quickjs-emscripten-core';
import { importKey, type Imported } from '../../css/imported.ts';
import { openBridge } from './bridge.ts';
import { commonJs, type Outside } from './commonjs.ts';

/** A module's default export. Its functions stay in the engine, and can be called from outside. */
export type Require = (specifier: string, from: string) => unknown;

const MOST_BYTES = 256 * 2 ** 20;
/** Less than the stack that the engine itself runs on. */
const STACK_BYTES = 200_000;
/** The engine asks whether to go on once in 10,000 jumps. So the limit is alike on every machine. */
const MOST_ASKINGS = 20_000;

/** By path. A sheet's edit runs its plugins again, and must not compile them again too. */
const compiled = new Map<string, { text: string; code: string }>();

/** The engine is garbage, with all that it holds, once the last of its functions is. */
export async function startEngine(
  { texts, paths }: Imported,
  subject = "Tailwind's config",
): Promise<Require> {
  const [quickJs, { transpile }] = await Promise.all([
    newQuickJSWASMModuleFromVariant(variant),
    import('../../script/compiler.ts'),
  ]);
  const engine = quickJs.newContext();
  let askings = 0;
  engine.runtime.setMemoryLimit(MOST_BYTES);
  engine.runtime.setMaxStackSize(STACK_BYTES);
  engine.runtime.setInterruptHandler(() => ++askings > MOST_ASKINGS);

  function asCommonJs(path: string, text: string): string {
    if (path.endsWith('.json')) return `module.exports = ${text}`;
    const isTyped = /\.[cm]?ts$/.test(path);
    if (!isTyped && !/^\s*(import|export)\b/m.test(text)) return text;
    const { code, diagnostics: [mistake] = [] } = transpile(text, {
      transforms: isTyped ? ['typescript', 'imports'] : ['imports'],
    });
    if (!mistake) return code.replaceAll('import.meta', '__meta');
    // The engine then tells the line, as for any other error.
    return `${'\n'.repeat((mistake.line ?? 1) - 1)}throw new Error(${JSON.stringify(mistake.message)})`;
  }

  const load = engine.newFunction('load', (name) => {
    const path = engine.getString(name);
    const text = texts[path]!;
    if (compiled.get(path)?.text !== text)
      compiled.set(path, { text, code: asCommonJs(path, text) });
    const names = 'exports, require, module, __dirname, __filename, __meta';
    return engine.evalCode(`(function (${names}) {{${compiled.get(path)!.code}\n}})`, path, {
      type: 'global',
    });
  });

  let depth = 0;
  const outside = openBridge(
    (call) => {
      if (depth++ === 0) askings = 0;
      const result = engine
        .newString(call)
        .consume((text) => engine.callFunction(inside, engine.undefined, text));
      depth--;
      if (!result.error) return result.value.consume(engine.getString);
      const { stack } = result.error.consume(engine.dump) ?? {};
      const message = `${subject} was stopped: it loops without end, or takes all memory.`;
      return JSON.stringify({ failure: { message, stack } });
    },
    (): Outside => ({
      find: (specifier, from) => paths[importKey(from, specifier)],
      atob: (text) => atob(text),
      btoa: (text) => btoa(text),
    }),
  );
  const send = engine.newFunction('send', (call) =>
    engine.newString(outside.answer(engine.getString(call))),
  );
  const [bridge, modules] = [openBridge, commonJs].map((each) => copyInto(engine, each));
  const inside = engine
    .callFunction(copyInto(engine, connect), engine.undefined, bridge!, modules!, send, load)
    .unwrap();
  return outside.other as Require;
}

/** Runs inside the engine: joins its end of the bridge to its `require`. */
function connect(
  open: typeof openBridge,
  modules: typeof commonJs,
  send: Parameters<typeof openBridge>[0],
  load: Parameters<typeof commonJs>[1],
) {
  const { answer, other } = open(
    send,
    (specifier: string, from: string) => main(specifier, from),
    true,
  );
  const main = modules(other() as Outside, load);
  return answer;
}

function copyInto(engine: QuickJSContext, original: (...args: never[]) => unknown) {
  return engine.evalCode(`(${original})`, 'vizframe', { type: 'global' }).unwrap();
}
