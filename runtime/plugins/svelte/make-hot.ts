// Has a compiled component call frame/edit/hot/svelte.ts. Its lines and columns stay where they are.
import type { AnyNode, FunctionDeclaration } from 'acorn';
import MagicString from 'magic-string';
import { read } from '../../base/syntax/parser.ts';
import { HOT_RUNTIME } from '../hot-components/runtime.ts';

/** The functions that Svelte makes a component's variables with, and those that keep each kind. */
const KEEPERS: Record<string, string> = {
  '$.state': 'keepSignal',
  '$.mutable_state': 'keepSignal',
  '$.mutable_source': 'keepSignal',
  '$.proxy': 'keepProxy',
};

const ACCEPT = 'import.meta.hot.accept';

export function makeHot(code: string): string {
  const { body } = read(code, 'module');
  const textOf = ({ start, end }: AnyNode) => code.slice(start, end);
  const exported = body.find((node) => node.type === 'ExportDefaultDeclaration')!;
  const name = textOf(exported.declaration);
  const component = body.find(
    (node): node is FunctionDeclaration =>
      node.type === 'FunctionDeclaration' && node.id.name === name,
  );
  const hot = body.findLast((node) => node.type === 'IfStatement');
  const accept = code.lastIndexOf(ACCEPT);
  if (!component || !hot || accept < hot.start) return code;

  const edited = new MagicString(code);
  for (const node of component.body.body) {
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      const keeper = init?.type === 'CallExpression' && KEEPERS[textOf(init.callee)];
      if (keeper && id.type === 'Identifier')
        edited.appendLeft(node.end, `$$hot.${keeper}('${id.name}', ${id.name});`);
    }
  }
  // The importers of other exports would keep the old ones, so the change has to go on to those.
  const hasOthers = body.some((node) => node !== exported && node.type.startsWith('Export'));
  return edited
    .appendLeft(hot.start, `${name} = $$hot.guard(${name}); `)
    .update(accept, accept + ACCEPT.length + 1, hasOthers ? 'void (' : `$$hot.accept(${name}, `)
    .prepend('const $$hot = $$runtime(import.meta, $, $$flush);')
    .append(
      `\nimport $$runtime from '${HOT_RUNTIME}'; import { flushSync as $$flush } from 'svelte';`,
    )
    .toString();
}
