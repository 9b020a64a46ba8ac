// A call in the viz's code, in terms that outlast an edit: its text.
import { getOrMake } from '../../../runtime/base/memo.ts';
import { maskLiterals } from '../../../runtime/base/syntax/literals.ts';
import type { Instance } from '../../run/modules/instance.ts';
import { offsetOf, type Location } from '../../run/reporting/stack.ts';
import type { Versions } from '../modules/versions.ts';

/** One of the viz's own calls in a stack. */
export interface Call {
  instance: Instance;
  location: Location;
}

const LOOP_GUARD = /globalThis\.__vizframe\?\.tick\(\d+\);/g;

const NEXT_CALL = /\s*\.[\w$]+(?=\()/y;

const masks = new WeakMap<object, string>();

function maskOf({ module }: Instance): string {
  return getOrMake(masks, module, () => maskLiterals(module.code));
}

/** The way from the viz's code to something lasting, such as a timer. */
export class CallSite {
  /** The number of the call of `main` during or after which it was first reached. */
  readonly firstReached: number;
  /** That of the last one that reached it before it returned. */
  lastReachedByMain = 0;
  /** Set once what it starts is no longer wanted. */
  isOver = false;
  #text: string | undefined;

  /**
   * @param kind the function that was called, and for a listener its target and type
   * @param calls innermost first
   * @param isDirect whether the viz made the call itself, and not a library that the viz called
   */
  constructor(
    readonly kind: string,
    readonly calls: Call[],
    readonly isDirect: boolean,
    mainCall: number,
  ) {
    this.firstReached = mainCall;
  }

  get id(): string {
    return this.calls[0]!.instance.id;
  }

  /** The innermost call, with its arguments. A library's goes on to the end of its chain. */
  get text(): string {
    return (this.#text ??= textOf(this.calls[0]!, this.isDirect ? 'call' : 'chain'));
  }

  /** Whether each call on the way still stands in the code, and the callback too if that stood there. */
  isIntact(modules: Versions, callback?: unknown): boolean {
    const newest = (old: Instance) => modules.trial.get(old.id) ?? modules.live.get(old.id);
    const source = typeof callback === 'function' ? String(callback).replace(LOOP_GUARD, '') : '';
    const hasCallback = (each: Instance) =>
      each.filledCode().replace(LOOP_GUARD, '').includes(source);
    return this.calls.every((call, depth) => {
      const [old, now] = [call.instance, newest(call.instance)];
      if (!now || now.module === old.module) return !!now;
      const text = depth === 0 ? this.text : textOf(call, 'name');
      return isCodeIn(now, text) && (!hasCallback(old) || hasCallback(now));
    });
  }
}

/** From the function's name to its opening bracket, to its closing one, or to the last of the calls that follow. */
function textOf({ instance, location }: Call, extent: 'name' | 'call' | 'chain'): string {
  const masked = maskOf(instance);
  // Safari points at the bracket, and other browsers at the name.
  let start = offsetOf(instance, location);
  while (/[\w$]/.test(masked[start - 1] ?? '')) start--;
  let end = start;
  for (let depth = 0; end < masked.length;) {
    const character = masked[end++];
    if (character === '(') depth++;
    const isClosed = character === ')' && --depth <= 0;
    const isAssignment = depth === 0 && (character === ';' || character === '\n');
    NEXT_CALL.lastIndex = end;
    if (isClosed && extent === 'chain' && NEXT_CALL.test(masked)) end = NEXT_CALL.lastIndex;
    else if (isClosed || isAssignment || (depth > 0 && extent === 'name')) break;
  }
  return instance.module.code.slice(start, end).trimEnd();
}

/** Whether the text is there, and not only in a comment. */
function isCodeIn(instance: Instance, text: string): boolean {
  const { code } = instance.module;
  for (let at = code.indexOf(text); at !== -1; at = code.indexOf(text, at + 1))
    if (maskOf(instance)[at] === code[at]) return true;
  return false;
}
