// The calls by which a cell names a package with no import. Each gets one, so the package is resolved as any other.
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';

/** These go over masked code, in which a literal holds only blanks. */
const RESOLVE = /\bimport\.meta\.resolve\(\s*(["']) *\1\s*\)/g;
const REQUIRE = /(?<![.\w$])require\((?:\s*(["']) *\1\s*,?)+\s*\)/g;

const quote = JSON.stringify;

/** Gives the source, and code that defines the names which it now uses. */
export function withPackageCalls(source: string): {
  source: string;
  provided: Map<string, string>;
} {
  const masked = /\b(resolve|require)\(/.test(source) ? maskLiterals(source) : '';
  const literalsOf = ({ 0: call, index }: RegExpExecArray) =>
    Array.from(
      source.slice(index, index + call.length).matchAll(/(["'])(.*?)\1/g),
      ([, , text]) => text!,
    );

  const provided = new Map<string, string>();
  const splices = [...masked.matchAll(RESOLVE)].flatMap((match) => {
    const [specifier = ''] = literalsOf(match);
    if (!specifier.startsWith('npm:')) return [];
    const name = `__address${provided.size}`;
    provided.set(name, `import ${name} from ${quote(`observablehq:stdlib/address/${specifier}`)}`);
    const text = name + match[0].slice(name.length).replace(/./g, ' ');
    return { start: match.index, end: match.index + match[0].length, text };
  });

  const required = [...masked.matchAll(REQUIRE)].flatMap(literalsOf);
  const loaders = required.map(
    (name) =>
      `${quote(name)}: () => import(${quote(/^(\w+:|\.)/.test(name) ? name : `npm:${name}`)})`,
  );
  if (required.length > 0) {
    provided.set(
      'require',
      `import { requireWith as __requireWith } from "observablehq:stdlib/engine"; const require = __requireWith({ ${loaders} })`,
    );
  }
  return { source: applySplices(source, splices), provided };
}
