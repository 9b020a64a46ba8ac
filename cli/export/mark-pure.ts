// A bundler drops each unused file of a package that says it has no side effects. A CDN has made one
// file of them, and minified their marks away. This gives back as much of that as is safe.
import type { AnyNode, Expression } from 'acorn';
import { memo } from '../../runtime/base/memo.ts';
import { applySplices } from '../../runtime/base/syntax/apply-splices.ts';
import { read } from '../../runtime/base/syntax/parser.ts';
import type { Splice } from '../../runtime/base/syntax/splice.ts';

const PURE = '/* @__PURE__ */';

const insert = (at: number, text: string): Splice => ({ start: at, end: at, text });

export const markPure = memo(String, (code: string): string => {
  const body: AnyNode[] = read(code, 'module').body;
  const exported = new Set(body.flatMap(exportedLocals));
  const emptyObjects = new Set<string>();
  const splices = body.flatMap((node): Splice[] => {
    if (node.type === 'VariableDeclaration') {
      return node.declarations.flatMap(({ id, init }) => {
        if (id.type !== 'Identifier' || !init) return [];
        if (node.kind === 'var' && code.slice(init.start, init.end) === '{}')
          emptyObjects.add(id.name);
        // A call that makes an export.
        return exported.has(id.name) && /^(Call|New)Expression$/.test(init.type)
          ? insert(init.start, PURE)
          : [];
      });
    }
    if (node.type !== 'ExpressionStatement') return [];
    // What is left of an export that the CDN's build has dropped.
    if (isPlainRead(node.expression)) return [{ start: node.start, end: node.end, text: ';' }];
    // The object for an `export * as name`, which names all that a file exports.
    const name = filledNamespace(node.expression);
    if (!name || !emptyObjects.has(name)) return [];
    return [
      insert(node.start, `var ${name}=${PURE}(()=>{`),
      insert(node.end, `;return ${name}})();`),
    ];
  });
  return applySplices(code, splices);
});

function exportedLocals(node: AnyNode): string[] {
  if (node.type !== 'ExportNamedDeclaration' || node.source) return [];
  return node.specifiers.flatMap(({ local }) => ('name' in local ? local.name : []));
}

function isPlainRead(node: Expression): boolean {
  return node.type === 'MemberExpression' && !node.computed && node.object.type === 'Identifier';
}

/** The `name` of esbuild's `__export(name, { a: () => a })`. */
function filledNamespace(node: Expression): string | undefined {
  const [target, getters] = node.type === 'CallExpression' ? node.arguments : [];
  if (target?.type !== 'Identifier' || getters?.type !== 'ObjectExpression') return undefined;
  const isGetter = (each: AnyNode) =>
    each.type === 'Property' &&
    each.value.type === 'ArrowFunctionExpression' &&
    each.value.body.type === 'Identifier';
  return getters.properties.every(isGetter) ? target.name : undefined;
}
