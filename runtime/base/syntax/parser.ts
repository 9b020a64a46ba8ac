// What takes a whole parser. It is loaded only to explain an error, to guard loops, or to check.
import {
  parse,
  type AnyNode,
  type CallExpression,
  type Node,
  type Pattern,
  type Program,
  type Statement,
} from 'acorn';
import { simple } from 'acorn-walk';
import { error, messageOf, rangeAt, type Diagnostic } from '../diagnostic.ts';
import { exportsIn } from './exports.ts';
import type { Splice } from './splice.ts';
import { treeText } from './tree-text.ts';

export type SourceType = 'module' | 'script';

export function read(code: string, sourceType: SourceType): Program {
  return parse(code, { ecmaVersion: 'latest', sourceType });
}

/** The first syntax error in the code, if it has one. */
export function syntaxError(code: string, sourceType: SourceType): Diagnostic | undefined {
  try {
    read(code, sourceType);
    return undefined;
  } catch (thrown) {
    const { pos = 0 } = thrown as { pos?: number };
    const word = /^[\w$]+/.exec(code.slice(pos, pos + 100));
    const message = messageOf(thrown).replace(/ \(\d+:\d+\)$/, '');
    const range = rangeAt(code, pos, word ? pos + word[0].length : undefined);
    return error('syntax-error', `SyntaxError: ${message}`, range);
  }
}

/** Whether both modules parse, and to the same. */
export function haveSameTree(first: string, second: string): boolean {
  try {
    return treeText(read(first, 'module')) === treeText(read(second, 'module'));
  } catch {
    return false;
  }
}

/** The exports of a module that are its own, and that nothing assigns to. None, if it does not parse. */
export function fixedExports(code: string): string[] {
  if (syntaxError(code, 'module')) return [];
  const program = read(code, 'module');
  const unsure = new Set<string>();
  const assign = (target: AnyNode) =>
    namesIn(target as Pattern).forEach((name) => unsure.add(name));
  simple(program, {
    AssignmentExpression: ({ left }) => assign(left),
    UpdateExpression: ({ argument }) => assign(argument),
    ForInStatement: ({ left }) => assign(left),
    ForOfStatement: ({ left }) => assign(left),
    ImportDeclaration: ({ specifiers }) => specifiers.forEach(({ local }) => assign(local)),
  });
  return exportsIn(program).flatMap(([name, local]) => (local && !unsure.has(local) ? name : []));
}

/** Splices that make each round of each loop report to the frame. None, if it does not parse. */
export function loopGuards(code: string, sourceType: SourceType): Splice[] {
  const splices: Splice[] = [];
  const insert = (at: number, text: string) => splices.push({ start: at, end: at, text });
  const guard = ({ start, body }: Node & { body: Statement }) => {
    // The frame may be missing: a function can be turned into text and sent to a worker.
    const tick = `globalThis.__vizframe?.tick(${start});`;
    if (body.type === 'BlockStatement') {
      insert(body.start + 1, tick);
    } else {
      insert(body.start, `{${tick}`);
      insert(body.end, '}');
    }
  };
  try {
    simple(read(code, sourceType), {
      WhileStatement: guard,
      DoWhileStatement: guard,
      ForStatement: guard,
      ForInStatement: guard,
      ForOfStatement: guard,
    });
  } catch {
    // The browser reports the error in its own words.
  }
  return splices.sort((a, b) => a.start - b.start);
}

/** The calls of `import.meta.<name>` in a module. None, if it does not parse. */
export function importMetaCalls(code: string, name: string): CallExpression[] {
  const calls: CallExpression[] = [];
  if (syntaxError(code, 'module')) return calls;
  simple(read(code, 'module'), {
    CallExpression(call) {
      if (code.slice(call.callee.start, call.callee.end) === `import.meta.${name}`)
        calls.push(call);
    },
  });
  return calls;
}

/** The names that a module reads, and neither imports nor declares. None, if it does not parse. */
export function undeclaredNames(code: string): string[] {
  if (syntaxError(code, 'module')) return [];
  const used = new Set<string>();
  const declared = new Set<string | undefined>();
  simple(read(code, 'module'), {
    Identifier: ({ name }) => used.add(name),
    Function: ({ id }) => declared.add(id?.name),
    Class: ({ id }) => declared.add(id?.name),
    ImportDeclaration({ specifiers }) {
      for (const { local } of specifiers) declared.add(local.name);
    },
    VariableDeclarator({ id }) {
      for (const name of namesIn(id)) declared.add(name);
    },
  });
  return [...used].filter((name) => !declared.has(name));
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => namesIn('value' in each ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}
