import {
  codeOf,
  error,
  warning,
  type Diagnostic,
  type Place,
} from '../../../runtime/base/diagnostic.ts';
import { specifiersFor, type Instance } from '../modules/instance.ts';
import type { Modules } from '../modules/modules.ts';
import type { Host } from '../protocol/messages.ts';
import { later } from '../scheduling.ts';
import { preview, textOf } from './preview.ts';
import type { Stacks } from './stack.ts';

const ERRORS_PER_SECOND = 50;
const MAX_TEXT = 10_000;

/** Turns what goes wrong in the frame into diagnostics for the page. */
export class Reporter {
  /** How many errors there have been. */
  errorCount = 0;

  readonly #host: Host;
  readonly #modules: Modules;
  readonly #stacks: Stacks;
  /** As it was before the console was forwarded. */
  readonly #log = console.error;
  readonly #reported = new WeakSet<object>();
  #inThisSecond = 0;
  #isSilent = false;
  /** Set while an error that the frame caught is passed through an error event. */
  #caught: { thrown: unknown; fallback: Place } | undefined;

  constructor(host: Host, modules: Modules, stacks: Stacks) {
    this.#host = host;
    this.#modules = modules;
    this.#stacks = stacks;
    addEventListener('error', (event) => this.#onError(event), true);
    addEventListener('unhandledrejection', ({ reason }) =>
      this.#sendOnce(reason, 'unhandled-rejection'),
    );
  }

  /** Reports an error that the frame caught. `fallback` serves if the error has no place. */
  report(thrown: unknown, fallback: Place = {}): void {
    this.#log.call(console, thrown);
    // Only an error event says where a syntax error is, in every browser.
    this.#caught = { thrown, fallback };
    reportError(thrown);
    this.#caught = undefined;
  }

  /** Runs some of the viz's code, reports what it throws, and says whether it worked. */
  guard(run: () => void): boolean {
    try {
      run();
      return true;
    } catch (thrown) {
      this.report(thrown);
      return false;
    }
  }

  /** Runs code whose errors have been reported before. */
  silently<Result>(run: () => Result): Result {
    this.#isSilent = true;
    try {
      return run();
    } finally {
      this.#isSilent = false;
    }
  }

  /** Warns about the call that the viz's code is making now. */
  warnOfCall(code: string, message: string): void {
    this.send(warning(code, message, this.#stacks.placeIn(new Error().stack)));
  }

  send(diagnostic: Diagnostic): void {
    if (this.#isSilent) return;
    if (diagnostic.severity === 'error') this.errorCount++;
    if (this.#inThisSecond++ === 0) later(() => (this.#inThisSecond = 0), 1000);
    if (this.#inThisSecond <= ERRORS_PER_SECOND) this.#host?.tell('error', diagnostic);
  }

  /** Lets errors through again, so that a flood from old code does not hide those of an edit. */
  expectErrors(): void {
    this.#inThisSecond = Math.min(this.#inThisSecond, 1);
  }

  #onError(event: ErrorEvent): void {
    const { target, filename: url, lineno: line, colno: column, message } = event;
    // The second is a notice that the observer will be called in the next frame.
    if (target !== window || message.startsWith('ResizeObserver loop')) return;
    const caught = this.#caught;
    if (caught) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    // In a sandboxed frame, Safari can leave the error out of its event.
    const thrown = caught ? caught.thrown : (event.error ?? message);
    const place = this.#stacks.placeOf({ url, line, column }) ?? caught?.fallback;
    this.#sendOnce(thrown, 'runtime-error', place);
  }

  #sendOnce(thrown: unknown, code: string, fallback?: Place): void {
    if (typeof thrown === 'object' && thrown) {
      if (this.#reported.has(thrown)) return;
      this.#reported.add(thrown);
    }
    this.send(this.#diagnose(thrown, code, fallback));
  }

  #diagnose(thrown: unknown, code: string, fallback?: Place): Diagnostic {
    if (!(thrown instanceof Error)) {
      return error(code, `Uncaught ${textOf([preview(thrown)])}`, fallback);
    }
    const { name, message, stack = '' } = thrown;
    // A plugin's error can say where it is itself, in a language that the browser does not run.
    const { place } = thrown as { place?: Place };
    if (typeof place?.file === 'string') {
      return { ...error(code, `${name}: ${message}`, place), stack };
    }
    const inStack = this.#stacks.placeIn(stack);
    // A module that does not parse has no call of its own in the stack.
    if (name === 'SyntaxError' && !inStack) {
      const isExport = /export named|provide an export|binding name/.test(message);
      code = isExport ? 'missing-export' : 'syntax-error';
    }
    const own = codeOf(thrown);
    const text = this.#withPaths(own ? message : `${name}: ${message}`);
    return {
      ...error(own ?? code, text, inStack ?? fallback),
      stack: this.#withPaths(this.#stacks.asWritten(stack)),
    };
  }

  /** Replaces the addresses of modules in a browser's message by their paths, and packages' by their names. */
  #withPaths(message: string): string {
    const { base, bySerial, byUrl } = this.#modules;
    return message
      .replace(/vizframe:(\d+)/g, (text, serial) => this.#nameOf(bySerial[serial]) ?? text)
      .replace(/blob:[^\s'"]+/g, (url) => this.#nameOf(byUrl.get(url)) ?? url)
      .replace(/(?<=['"])https?:[^\s'"]+/g, (url) => this.#packageAt(url) ?? url)
      .replace(/data:text\/javascript[^]*/, 'a module of the viz')
      .replaceAll(base, '')
      .slice(0, MAX_TEXT);
  }

  /** A generated module goes by what the viz has imported it as. */
  #nameOf(instance: Instance | undefined): string | undefined {
    if (!instance || instance.module.file !== undefined) return instance?.id;
    const all = [...this.#modules.latest.values()];
    return all.flatMap((module) => specifiersFor(module, instance.id))[0] ?? instance.id;
  }

  #packageAt(address: string): string | undefined {
    const imported = [...this.#modules.latest.values()].flatMap(({ packages }) => packages);
    return imported.find(({ url }) => url === address)?.specifier;
  }
}
