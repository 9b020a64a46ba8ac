// The two ways across the border between CommonJS and ES modules. Exports are found by
// reading the code: it was written for browsers, and may not run here.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parseExpressionAt } from 'acorn';
import { init, parse } from 'cjs-module-lexer';
import { pathInside } from '../inside.ts';
import { isInNodeModules } from './installed.ts';

const NEVER_EXPORTED = new Set(['default', '__esModule', 'arguments', 'caller', 'prototype']);
const canExport = (name: string) => !NEVER_EXPORTED.has(name);

const EXPORTED = /^\s*module\.exports\s*=\s*(?=\{)/m;

function exportNames(file: string, folder: string, seen: Set<string>): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const code = readFileSync(file, 'utf8');
  const { exports, reexports } = parse(code);
  const inherited = reexports.flatMap((specifier) => {
    try {
      const target = createRequire(file).resolve(specifier);
      // The names are served, so they must not be those of any file on the disk.
      const isOfPackage = pathInside(folder, target) || isInNodeModules(target);
      return isOfPackage ? exportNames(target, folder, seen) : [];
    } catch {
      return [];
    }
  });
  const names = [...exports, ...literalKeys(code, EXPORTED), ...inherited].filter(canExport);
  if (names.length > 0) return names;
  // A UMD bundle fills its exports under another name, so any property that it sets may be one.
  return [...assignedProperties(code), ...returnedKeys(code), ...keysBehindName(code)].filter(
    canExport,
  );
}

/** The keys of the `{ … }` that follows `before`. The lexer stops at the first value that is not a name. */
function literalKeys(code: string, before: RegExp): string[] {
  const match = before.exec(code);
  if (!match) return [];
  try {
    const parsed = parseExpressionAt(code, match.index + match[0].length, {
      ecmaVersion: 'latest',
    });
    const value = parsed.type === 'SequenceExpression' ? parsed.expressions[0]! : parsed;
    const properties = value.type === 'ObjectExpression' ? value.properties : [];
    return properties.flatMap((each) => ('key' in each && 'name' in each.key ? each.key.name : []));
  } catch {
    // It was the text of a comment or a template.
    return [];
  }
}

function assignedProperties(code: string): string[] {
  return code.match(/(?<=\.)[A-Za-z_$][\w$]*(?=\s*=[^=])/g) ?? [];
}

/** A UMD bundle may end by returning an object that it has written out under a name. */
function returnedKeys(code: string): string[] {
  const name = /\breturn\s+(\w+)[\s;})]*$/.exec(code.slice(-200))?.[1];
  return name ? literalKeys(code, new RegExp(`[\\s,]${name}\\s*=\\s*(?=\\{)`)) : [];
}

/** React before 16.13 exports an object that it has built under a name, so any key may be one of that. */
function keysBehindName(code: string): string[] {
  if (!/\bmodule\.exports\s*=\s*[\w$]+(\.default\s*\|\|\s*[\w$]+)?\s*;/.test(code)) return [];
  return code.match(/(?<=[{,\n][ \t]*)[A-Za-z_$][\w$]*(?=\s*:)/g) ?? [];
}

/** An ES module that gives a CommonJS file's exports by name, and as its default export. */
export async function moduleFromCommonJs(file: string, folder: string): Promise<string> {
  await init();
  const names = [...new Set(exportNames(file, folder, new Set()))].map((name) =>
    JSON.stringify(name),
  );
  return [
    `const all = require(${JSON.stringify(file)});`,
    `export default all?.__esModule && 'default' in all ? all.default : all;`,
    `export { all as 'module.exports' };`,
    ...names.map(
      (name, index) => `const e${index} = all?.[${name}]; export { e${index} as ${name} };`,
    ),
  ].join('\n');
}

/** What `require` gives for another package, which is imported, so that there is one copy of it. */
export function commonJsFromModule(specifier: string): string {
  return `import * as all from ${JSON.stringify(specifier)};
    module.exports = 'module.exports' in all ? all['module.exports']
      : Object.keys(all).join() === 'default' ? all.default
      : { __esModule: true, ...all };`;
}
