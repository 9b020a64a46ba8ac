// Tells what a config file exports without running it. A config is a stranger's code, so this
// knows only data, the file's own simple functions, and the helpers in builtins.ts.
import type * as Ast from 'acorn';
import type { Mode } from '../../build/mode.ts';
import { callBuiltIn, importedValue, GLOBALS } from './builtins.ts';
import { changedAt, Closure, Imported, isPlain, Unknown } from './values.ts';

/** A name is worked out anew at each use, so `MOST_STEPS` also bounds the size of a result. */
type Scope = Map<string, { get(): unknown }>;
type Statement = Ast.Statement | Ast.ModuleDeclaration;

const MOST_STEPS = 100_000;
const MOST_DEPTH = 200;

/** What a config can read of the project's other files. */
export interface Surroundings {
  /** The value of package.json. */
  manifest?: unknown;
  /** What `loadEnv` gives. */
  variables?: Record<string, unknown>;
  mode?: Mode;
  /** The config's own, with a slash at its end, if that is not the project's. */
  folder?: string;
}

/** The default export, or `module.exports`. Each part that only a run could tell is an `Unknown`. */
export function exportedValue(program: Ast.Program, surroundings: Surroundings): unknown {
  const { folder } = surroundings;
  const scope: Scope = new Map(folder ? [['__dirname', { get: () => `/${folder}` }]] : []);
  return new Evaluator(surroundings).block(program.body, scope) ?? new Unknown(program);
}

/** The value of an expression that stands alone. */
export function literalValue(node: Ast.AnyNode): unknown {
  return new Evaluator({}).value(node, new Map());
}

class Evaluator {
  #steps = 0;
  #depth = 0;

  constructor(private readonly surroundings: Surroundings) {}

  /** With `isRequired`, a key that is missing is unknown, and not undefined. */
  #member(object: unknown, key: string, node: Ast.Node, isRequired = false): unknown {
    if (object instanceof Imported) return importedValue(object, key, node, this.surroundings.mode);
    if (!isPlain(object) && !Array.isArray(object)) return new Unknown(node);
    if (Object.hasOwn(object, key)) return (object as Record<string, unknown>)[key];
    return isRequired || '...' in object ? new Unknown(node) : undefined;
  }

  /** What the statements return or export. */
  block(statements: Statement[], outer: Scope): unknown {
    const scope = new Map(outer);
    for (const statement of statements) this.#declare(statement, scope);
    for (const statement of statements) {
      const result = this.#outcome(statement, scope);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  value(node: Ast.AnyNode, scope: Scope): unknown {
    if (++this.#steps > MOST_STEPS || this.#depth > MOST_DEPTH) return new Unknown(node);
    this.#depth++;
    const value = this.#value(node, scope);
    this.#depth--;
    return value;
  }

  #declare(node: Statement, scope: Scope): void {
    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers) {
        const module = this.#module(String(node.source.value), each);
        const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
        const get = () => (name === 'default' ? module : this.#member(module, name, each));
        scope.set(each.local.name, { get });
      }
    } else if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations)
        this.#bind(id, () => (init ? this.value(init, scope) : new Unknown(id)), scope);
    } else if (node.type === 'FunctionDeclaration') {
      scope.set(node.id.name, { get: () => this.#closure(node, scope) });
    } else if (node.type === 'ExportNamedDeclaration' && node.declaration) {
      this.#declare(node.declaration, scope);
    }
  }

  #bind(pattern: Ast.Pattern, get: () => unknown, scope: Scope): void {
    if (pattern.type === 'Identifier') scope.set(pattern.name, { get });
    if (pattern.type !== 'ObjectPattern') return;
    for (const each of pattern.properties) {
      if (each.type === 'Property' && !each.computed)
        this.#bind(each.value, () => this.#member(get(), nameOf(each.key), each), scope);
    }
  }

  #outcome(node: Statement, scope: Scope): unknown {
    switch (node.type) {
      case 'ExportDefaultDeclaration':
        return this.value(node.declaration, scope);
      case 'ReturnStatement':
        return node.argument ? this.value(node.argument, scope) : null;
      case 'BlockStatement':
        return this.block(node.body, scope);
      case 'IfStatement': {
        const test = this.value(node.test, scope);
        const branch = test && !(test instanceof Unknown) ? node.consequent : node.alternate;
        return branch ? this.#outcome(branch, scope) : undefined;
      }
      case 'ExpressionStatement':
        return this.#effect(node.expression, scope);
      default:
        return undefined;
    }
  }

  /** Applies `config.base = …` or `plugins.push(…)`. Gives what is assigned to `module.exports`. */
  #effect(node: Ast.Expression, scope: Scope): unknown {
    if (node.type === 'AssignmentExpression') {
      const path = pathOf(node.left);
      if (path.join('.') === 'module.exports') return this.value(node.right, scope);
      this.#change(path, scope, (_, before) =>
        node.operator === '=' ? this.value(node.right, before) : new Unknown(node),
      );
    } else if (node.type === 'CallExpression') {
      const path = pathOf(node.callee);
      if (path.pop() !== 'push') return undefined;
      this.#change(path, scope, (list, before) =>
        Array.isArray(list) ? [...list, ...this.#list(node.arguments, before)] : list,
      );
    }
    return undefined;
  }

  #change(
    [name = '', ...keys]: string[],
    scope: Scope,
    change: (old: unknown, before: Scope) => unknown,
  ): void {
    const variable = scope.get(name);
    if (!variable || ++this.#steps > MOST_STEPS) return;
    const { get } = variable;
    const before = new Map(scope).set(name, { get });
    variable.get = () =>
      ++this.#steps > MOST_STEPS
        ? new Unknown()
        : changedAt(get(), keys, (old) => change(old, before));
  }

  #value(node: Ast.AnyNode, scope: Scope): unknown {
    const of = (child: Ast.AnyNode) => this.value(child, scope);
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'Identifier':
        return scope.has(node.name)
          ? scope.get(node.name)!.get()
          : this.#member(GLOBALS, node.name, node, true);
      case 'MetaProperty':
        return GLOBALS['import.meta'];
      case 'TemplateLiteral': {
        const parts = node.expressions.map(of);
        if (!parts.every(isPrimitive)) return new Unknown(node);
        return node.quasis.map(({ value }, at) => `${value.cooked}${parts[at] ?? ''}`).join('');
      }
      case 'ArrayExpression':
        return this.#list(node.elements, scope);
      case 'ObjectExpression':
        return this.#object(node, scope);
      case 'MemberExpression': {
        const key = node.computed ? of(node.property) : nameOf(node.property);
        return isPrimitive(key)
          ? this.#member(of(node.object), String(key), node)
          : new Unknown(node);
      }
      case 'ChainExpression':
        return of(node.expression);
      case 'AwaitExpression':
        return of(node.argument);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.#closure(node, scope);
      case 'CallExpression':
      case 'NewExpression':
        return this.#call(node, scope);
      case 'ConditionalExpression': {
        const test = of(node.test);
        return test instanceof Unknown ? test : of(test ? node.consequent : node.alternate);
      }
      case 'LogicalExpression': {
        const left = of(node.left);
        const isDecided = { '&&': !left, '||': !!left, '??': left != null }[node.operator];
        return left instanceof Unknown || isDecided ? left : of(node.right);
      }
      case 'UnaryExpression': {
        const operand = of(node.argument);
        if (node.operator === '!' && !(operand instanceof Unknown)) return !operand;
        return node.operator === '-' && typeof operand === 'number' ? -operand : new Unknown(node);
      }
      case 'BinaryExpression':
        return binary(node, of(node.left), of(node.right));
      default:
        return new Unknown(node);
    }
  }

  #list(nodes: Ast.ArrayExpression['elements'], scope: Scope): unknown[] {
    return nodes.flatMap((node) => {
      if (node?.type !== 'SpreadElement') return [node && this.value(node, scope)];
      const spread = this.value(node.argument, scope);
      return Array.isArray(spread)
        ? spread
        : [spread instanceof Imported ? spread : new Unknown(node)];
    });
  }

  /** A spread or a key that cannot be told is kept under the key `...`. */
  #object({ properties }: Ast.ObjectExpression, scope: Scope): Record<string, unknown> {
    const entries = properties.flatMap((each): [string, unknown][] => {
      if (each.type === 'SpreadElement') {
        const spread = this.value(each.argument, scope) || {};
        return isPlain(spread) ? Object.entries(spread) : [['...', new Unknown(each)]];
      }
      const key = each.computed ? this.value(each.key, scope) : nameOf(each.key);
      return [
        isPrimitive(key)
          ? [String(key), this.value(each.value, scope)]
          : ['...', new Unknown(each)],
      ];
    });
    return Object.fromEntries(entries);
  }

  #closure(node: Ast.Function, outer: Scope): Closure {
    return new Closure(node, (args) => {
      const scope = new Map(outer);
      node.params.forEach((each, index) => this.#bind(each, args[index] ?? (() => {}), scope));
      const { body } = node;
      return body.type === 'BlockStatement'
        ? this.block(body.body, scope)
        : this.value(body, scope);
    });
  }

  #call(node: Ast.CallExpression | Ast.NewExpression, scope: Scope): unknown {
    const { callee } = node;
    if (callee.type === 'MemberExpression' && nameOf(callee.property) === 'filter') {
      const list = this.value(callee.object, scope);
      if (Array.isArray(list) && nameOf(node.arguments[0]) === 'Boolean')
        return list.filter(Boolean);
    }
    const target = this.value(callee, scope);
    if (target instanceof Closure)
      return target.call(node.arguments.map((each) => () => this.value(each, scope)));
    if (!(target instanceof Imported)) return new Unknown(node);
    if (target.id === 'vite.loadEnv') return { ...this.surroundings.variables };
    const args = this.#list(node.arguments, scope);
    const isRequire = target.id === 'require' && typeof args[0] === 'string';
    return isRequire ? this.#module(String(args[0]), node) : callBuiltIn(target, args, node);
  }

  #module(specifier: string, node: Ast.Node): unknown {
    const { manifest } = this.surroundings;
    if (specifier === './package.json' && manifest) return manifest;
    return new Imported(node, specifier.replace(/^node:/, ''));
  }
}

function binary(node: Ast.BinaryExpression, left: unknown, right: unknown): unknown {
  if (!isPrimitive(left) || !isPrimitive(right)) return new Unknown(node);
  if (/^[=!]==?$/.test(node.operator)) return (left === right) === node.operator.startsWith('=');
  if (node.operator !== '+') return new Unknown(node);
  return typeof left === 'number' && typeof right === 'number' ? left + right : `${left}${right}`;
}

function isPrimitive(value: unknown): boolean {
  return value === null || typeof value !== 'object';
}

/** The names in `a.b['c']`, or none if one of them is computed. */
function pathOf(node: Ast.AnyNode): string[] {
  if (node.type === 'ChainExpression') return pathOf(node.expression);
  if (node.type !== 'MemberExpression') return node.type === 'Identifier' ? [node.name] : [];
  const start = node.computed && node.property.type !== 'Literal' ? [] : pathOf(node.object);
  return start.length > 0 ? [...start, nameOf(node.property)] : [];
}

function nameOf(node: Ast.AnyNode | undefined): string {
  return node?.type === 'Identifier' ? node.name : node?.type === 'Literal' ? `${node.value}` : '';
}
