// Gives a module the names that a bundler defines: those of CommonJS, `process` and `global`.
import type { AnyNode, CallExpression, MemberExpression } from 'acorn';
import { ancestor } from 'acorn-walk';
import { init, parse } from 'cjs-module-lexer';
import { rangeAt, warning } from '../../base/diagnostic.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { read, undeclaredNames } from '../../base/syntax/parser.ts';
import type { Loaded } from '../../link/loader.ts';
import type { Job, Request } from '../../link/plugin.ts';
import { Obstacle, type Bundled } from './setup.ts';
import { variablesFor } from './variables.ts';

const quote = JSON.stringify;

/** Of CommonJS, JSON or an asset, the default export has all the others, and is what `require` gives. */
const REQUIRE = `function require(name, isAskedForDefault) {
  const all = $$required()[name];
  const isWhole = (key) => /^(default$|__|module\\.)/.test(key) || key in Object(all.default);
  return 'default' in all && !isAskedForDefault && Object.keys(all).every(isWhole) ? all.default : all;
}`;

export async function withGlobals(
  loaded: Loaded,
  job: Job,
  { path }: Request,
  { tool, setup }: Bundled,
): Promise<Loaded> {
  const free = new Set(undeclaredNames(loaded.code));
  if (free.size === 0) return loaded;
  const program = read(loaded.code, 'module');
  const variables = variablesFor(job, tool);
  const required = new Set<string>();
  const askedForDefault: number[] = [];
  const placeOf = ({ start, end }: AnyNode) => ({
    file: path,
    ...rangeAt(loaded.code, start, end),
  });
  const refuse = (node: AnyNode, work: string, advice: string) =>
    job.diagnostics.push(new Obstacle(work, advice, placeOf(node)).diagnosticFor(tool));

  /** `around` has the nodes that a free name is in, from the inside out. */
  function noteRequire(node: AnyNode, [parent, outer]: AnyNode[]): void {
    if (parent?.type === 'UnaryExpression') return;
    const name = parent?.type === 'CallExpression' && parent.callee === node && nameIn(parent);
    if (name) required.add(name);
    else refuse(node, 'find the files that this require can mean', 'Use import.meta.glob');
    if (name && isMember(outer, 'default')) askedForDefault.push(parent.arguments[0]!.end);
  }

  function noteName(name: string, node: AnyNode, around: AnyNode[]): void {
    const dotted = [name];
    for (const each of around) {
      if (each.type !== 'MemberExpression' || each.computed) break;
      dotted.push(loaded.code.slice(each.property.start, each.property.end));
    }
    const starts = dotted.map((_, index) => dotted.slice(0, index + 1).join('.'));
    const defined = starts.find((each) => setup.defined?.has(each));
    if (defined) {
      const work = `define ${defined} with its ${setup.defined!.get(defined)}`;
      refuse(node, work, 'Import or declare that name');
    } else if (starts[1] === 'process.env' && starts[2] && tool !== 'Create React App') {
      const message = `${starts[2]} has no value, since a project's .env files are not published. Write the value here.`;
      if (!(dotted[2]! in variables))
        job.diagnostics.push(warning('unread-setting', message, placeOf(node)));
    }
  }

  ancestor(program, {
    Identifier(node, _, ancestors) {
      if (!free.has(node.name)) return;
      const around = ancestors.slice(0, -1).reverse();
      if (node.name === 'require') noteRequire(node, around);
      else noteName(node.name, node, around);
    },
  });

  const isCommonJs =
    (free.has('module') || free.has('exports')) &&
    !program.body.some(({ type }) => /^(Import|Export)/.test(type));
  const values = {
    module: '{ exports: {} }',
    exports: isCommonJs && (free.has('module') ? 'module.exports' : '{}'),
    process: quote({ env: variables, browser: true }),
    global: 'globalThis',
    __SNOWPACK_ENV__: quote(variables),
  };
  const declarations = Object.entries(values).flatMap(([name, value]) =>
    value && free.has(name) ? `const ${name} = ${value};` : [],
  );
  const flags = askedForDefault.map((at) => ({ start: at, end: at, text: ',1' }));
  const body = applySplices(loaded.code, flags);
  const whole = free.has('module') ? 'module.exports' : 'exports';
  const added = [
    ...(required.size > 0 ? importsOf([...required]) : []),
    ...(isCommonJs ? await exportsOf(loaded.code, whole) : []),
  ];
  return { ...loaded, code: [declarations.join('') + body, ...added].join('\n;') };
}

function nameIn({ arguments: [first] }: CallExpression): string | undefined {
  if (first?.type === 'Literal') return String(first.value);
  const isPlain = first?.type === 'TemplateLiteral' && first.expressions.length === 0;
  return isPlain ? first.quasis[0]!.value.raw : undefined;
}

function isMember(node: AnyNode | undefined, key: string): node is MemberExpression {
  return (
    node?.type === 'MemberExpression' &&
    node.property.type === 'Identifier' &&
    node.property.name === key
  );
}

/** What a module requires runs before it, as what it imports does. */
function importsOf(names: string[]): string[] {
  const entries = names.map((name, index) => `[${quote(name)}]: $$required${index}`);
  return [
    ...names.map((name, index) => `import * as $$required${index} from ${quote(name)}`),
    `function $$required() { return { ${entries.join(', ')} }; }`,
    REQUIRE,
  ];
}

async function exportsOf(code: string, whole: string): Promise<string[]> {
  await init();
  const { exports } = parse(code);
  const named = exports.filter((name) => name !== 'default' && name !== '__esModule');
  return [
    `export default ${exports.includes('__esModule') ? `${whole}.default` : whole}`,
    ...named.map(
      (name, index) =>
        `const $$export${index} = ${whole}[${quote(name)}]; export { $$export${index} as ${quote(name)} }`,
    ),
  ];
}
