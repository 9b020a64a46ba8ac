// Finds a module's React or Preact components and hooks, as their hot runtimes need to know them.
// It uses acorn, since the frameworks' Babel plugins would cost more than all the rest of an edit.
import type { AnyNode, CallExpression, Program } from 'acorn';
import { ancestor, simple } from 'acorn-walk';
import { declaredName } from '../../base/syntax/exports.ts';

export interface Component {
  /** Its name in the module, which is `default` for an export that has none. */
  name: string;
  node: AnyNode;
  /** Whether it is one for sure: it makes elements, or wraps a component. */
  renders: boolean;
  /** Its calls of hooks. State is kept across an edit that leaves this as it was. */
  signature: string;
  /** The code of each hook that it calls and the framework does not have. */
  customHooks: string[];
}

const HOOK = /(^|\.)use[A-Z]\w*$/;
const BUILT_IN_HOOK =
  /(^|\.)use(State|Reducer|(Layout|Insertion)?Effect|Memo|Callback|Ref|Context|ImperativeHandle|DebugValue|Id|DeferredValue|Transition|SyncExternalStore|Optimistic|ActionState)$/;
const WRAPPER = /(^|\.)(memo|forwardRef|observer)$/;
const MAKES_ELEMENTS = /\b(_?jsxs?|_?createElement|h)\d*\((?!["'`][\w-]+["'`]\))|\bhtml`/;

/** The top-level functions and classes that are named as components or as hooks are. */
export function componentsIn(program: Program, code: string): Component[] {
  const textOf = ({ start, end }: AnyNode) => code.slice(start, end);
  return program.body.flatMap(definitionsIn).flatMap(([name, node]) => {
    const isWrapped = node.type === 'CallExpression' && WRAPPER.test(textOf(node.callee));
    const isHook = HOOK.test(name);
    if (!isWrapped && !/Function|Class/.test(node.type)) return [];
    if (!isHook && !/^([A-Z]|default$)/.test(name)) return [];

    const signature: string[] = [];
    const customHooks: string[] = [];
    ancestor(node, {
      CallExpression(call, _, ancestors) {
        const hook = textOf(call.callee);
        if (!HOOK.test(hook)) return;
        const parent = ancestors.at(-2);
        const target = parent?.type === 'VariableDeclarator' ? parent.id : undefined;
        const parts = [target, initialState(hook, call)].map((each) => each && textOf(each));
        signature.push(`${hook}{${parts.join()}}`);
        if (!BUILT_IN_HOOK.test(hook) && /^[\w$.]+$/.test(hook)) customHooks.push(hook);
      },
    });
    const renders = !isHook && (isWrapped || MAKES_ELEMENTS.test(textOf(node)));
    return { name, node, renders, signature: signature.join('\n'), customHooks };
  });
}

/** An edit to it would not show if the state were kept. */
function initialState(hook: string, call: CallExpression): AnyNode | undefined {
  if (/use(State|Signal)$/.test(hook)) return call.arguments[0];
  return hook.endsWith('useReducer') ? call.arguments[1] : undefined;
}

function definitionsIn(node: AnyNode): [name: string, value: AnyNode][] {
  switch (node.type) {
    case 'ExportNamedDeclaration':
      return node.declaration ? definitionsIn(node.declaration) : [];
    case 'ExportDefaultDeclaration':
      return [[declaredName(node.declaration) ?? 'default', node.declaration]];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) =>
        id.type === 'Identifier' && init ? [[id.name, init]] : [],
      );
    default: {
      const name = declaredName(node);
      return name ? [[name, node]] : [];
    }
  }
}

/** The specifiers of the imports that the module calls, as `App()` and not as `<App />`. */
export function calledImports(program: Program): string[] {
  const called = new Set<string>();
  simple(program, {
    CallExpression({ callee }) {
      const root = callee.type === 'MemberExpression' ? callee.object : callee;
      if (root.type === 'Identifier') called.add(root.name);
    },
  });
  return program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && node.specifiers.some(({ local }) => called.has(local.name))
      ? `${node.source.value}`
      : [],
  );
}
