// Which of its packages' exports a viz uses. A bundler can drop the rest.
import type { AnyNode } from 'acorn';
import { ancestor } from 'acorn-walk';
import { lex } from '../../base/syntax/lex.ts';
import { read } from '../../base/syntax/parser.ts';
import type { Build, LinkedModule } from '../../build/build.ts';
import { isBare } from '../../packages/import-map.ts';

/** Stands among the names where any export may be used. */
export const ALL = '*';

/** By each outside address that the modules import. One that is imported for its effects has none. */
export function usedNames({ modules, plan }: Build): Map<string, Set<string>> {
  const used = new Map<string, Set<string>>();
  const passesOn: [from: string, to: string][] = [];
  const use = (target: string, names: Iterable<string>) =>
    used.set(target, new Set([...(used.get(target) ?? []), ...names]));
  let canImportAnything = false;

  for (const id of plan.entries) use(id, [ALL]);
  for (const module of modules.values()) {
    // A module of data can be huge, and has no edit but the one that hands it over.
    if (module.edits.length === 0) continue;
    for (const target of Object.values(module.lazy)) use(target, [ALL]);
    for (const { specifier, start, end, call, names, namespace, star } of lex(module.code)
      .imports) {
      canImportAnything ||= specifier === undefined && mayBePackage(module.code.slice(start, end));
      const target = !call && targetAt(module, start, specifier);
      if (!target) continue;
      use(target, [...names, ...(namespace ? membersOf(namespace.name, module.code) : [])]);
      if (star) passesOn.push([module.id, target]);
    }
  }
  // A chain of `export *` is no longer than this.
  for (let round = 0; round < passesOn.length; round++)
    for (const [from, to] of passesOn) use(to, used.get(from) ?? []);

  const outside = [...used].filter(([target]) => !modules.has(target));
  return new Map(outside.map(([url, names]) => [url, canImportAnything ? new Set([ALL]) : names]));
}

function mayBePackage(expression: string): boolean {
  const written = /^["'`]([^"'`$]+)/.exec(expression)?.[1];
  return !written || isBare(written) || /^https?:/.test(written);
}

/** The id or the address that a static import leads to. */
function targetAt({ edits, packages }: LinkedModule, start: number, specifier?: string) {
  const edit = edits.find((each) => each.start === start);
  return edit && 'id' in edit
    ? edit.id
    : packages.find((each) => each.specifier === specifier)?.url;
}

/** What the code reads of `import * as name`. A variable that shadows the name only adds to that. */
function membersOf(name: string, code: string): string[] {
  const members: string[] = [];
  try {
    ancestor(read(code, 'module'), {
      Identifier(node, _, parents) {
        if (node.name === 'eval') members.push(ALL);
        if (node.name === name) members.push(...readBy(parents.at(-2) as AnyNode, node));
      },
      ExportAllDeclaration: ({ exported }) => exported && members.push(ALL),
      ExportNamedDeclaration({ specifiers }) {
        if (specifiers.some(({ local }) => 'name' in local && local.name === name))
          members.push(ALL);
      },
    });
    return members;
  } catch {
    return [ALL];
  }
}

function readBy(parent: AnyNode, namespace: AnyNode): string[] {
  const nameOf = (key: AnyNode, computed: boolean) =>
    key.type === 'Identifier' && !computed ? key.name : ALL;
  if (parent.type === 'MemberExpression' && parent.object === namespace)
    return [nameOf(parent.property, parent.computed)];
  if (parent.type !== 'VariableDeclarator' || parent.id.type !== 'ObjectPattern') return [ALL];
  return parent.id.properties.map((each) =>
    each.type === 'Property' ? nameOf(each.key, each.computed) : ALL,
  );
}
