import { posix } from 'node:path';
// The pure parts of runtime/, most of them against another implementation or a law.
import { parse } from 'acorn';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { rangeAt } from '../../runtime/diagnostics/diagnostic.ts';
import { readContent } from '../../runtime/files/content.ts';
import { FileSet } from '../../runtime/files/file-set.ts';
import {
  encodePath,
  filePath,
  joinPath,
  normalizePath,
  pathsForImport,
  pathsForUrl,
  relativePath,
} from '../../runtime/files/path.ts';
import { answerWith } from '../../runtime/files/range.ts';
import { cssReferences } from '../../runtime/loaders/css/references.ts';
import { readTags } from '../../runtime/page/tags.ts';
import { applySplices } from '../../runtime/syntax/apply-splices.ts';
import { initLexer, lex } from '../../runtime/syntax/lex.ts';
import { loopGuards } from '../../runtime/syntax/parser.ts';
import { offsetBefore } from '../../runtime/syntax/splice.ts';

const holds = (...args) => fc.assert(fc.property(...args), { seed: 7, numRuns: 300 });
const pieces = (list, maxLength = 6) =>
  fc.array(fc.constantFrom(...list), { maxLength }).map((all) => all.join(''));

describe('paths', () => {
  const segment = pieces(['a', 'B', ' ', '%', '%20', '#', '?', 'é', '.js', "'", '😀']).filter(
    Boolean,
  );
  const path = fc.array(segment, { minLength: 1, maxLength: 4 }).map((all) => all.join('/'));

  test('are normalized as Node does, and never leave the viz', () => {
    holds(fc.array(fc.constantFrom('a', 'b', '.', '..', ''), { maxLength: 8 }), (segments) => {
      const written = ['.', ...segments].join('/');
      const byNode = posix.normalize(written).replace(/^\.\/?$|\/$/, '');
      expect(normalizePath(written)).toBe(byNode.startsWith('..') ? undefined : byNode);
      expect(normalizePath(written.replaceAll('/', '\\'))).toBe(normalizePath(written));
    });
  });

  test('come back from their URL, and from the way to them', () => {
    holds(path, path, (from, to) => {
      expect(pathsForUrl(new URL(encodePath(to), 'http://a/').pathname)[0]).toBe(to);
      expect(joinPath(from, relativePath(from, to))).toBe(to);
      expect(filePath(to.normalize('NFD'))).toBe(to);
    });
  });

  test('of an import are tried in the order of Vite', () => {
    expect(pathsForImport('./a.js', 'x/i.js').slice(0, 2)).toEqual(['x/a.js', 'x/a.ts']);
    expect(pathsForImport('..', 'x/i.js').slice(0, 2)).toEqual(['index.mjs', 'index.js']);
    const order = pathsForImport('./a', '');
    expect(order.indexOf('a.tsx')).toBeLessThan(order.indexOf('a/index.js'));
  });
});

describe('contents', () => {
  test('are the same text in each encoding and with each line end', () => {
    holds(
      pieces(['a', 'é', 'ü,', '\n', ' '], 20),
      fc.constantFrom('\n', '\r\n', '\r'),
      (rest, end) => {
        const clean = `name${rest}\n`;
        const text = clean.replaceAll('\n', end);
        const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
        const forms = [
          text,
          `\uFEFF${text}`,
          Buffer.from(`\uFEFF${text}`),
          Buffer.from(text, 'latin1'),
          utf16,
          Buffer.from(utf16).swap16(),
        ];
        for (const form of forms) expect(readContent('a.txt', form)).toBe(clean);
      },
    );
    expect(readContent('a.txt', Uint8Array.of(0x80, 0x20, 0x93, 0x0a))).toBe('€ “\n');
  });

  test('are compared by value, and a refused change changes nothing', () => {
    const files = new FileSet({ 'a.js': 'a\r\n', 'b.bin': Uint8Array.of(1) });
    expect(() => files.update({ 'a.js': 'b', '../c': '' })).toThrow(/outside the viz/);
    expect(() => files.update({ 'x/c': '', 'x\\c': '' })).toThrow(/both name/);
    expect(files.replace({ './a.js': 'a\n', 'b.bin': Uint8Array.of(1) }).size).toBe(0);
    expect([...files.replace({ 'c.js': '', 'b.bin': Uint8Array.of(1) })]).toEqual([
      ['c.js', ''],
      ['a.js', undefined],
    ]);
  });

  test('give each range of bytes', () => {
    holds(fc.uint8Array({ minLength: 1 }), fc.nat(20), fc.nat(20), (bytes, first, more) => {
      const { status, body } = answerWith(bytes, '', `bytes=${first}-${first + more}`);
      expect([status, body]).toEqual([
        first < bytes.length ? 206 : 416,
        bytes.slice(first, first + more + 1),
      ]);
      expect(answerWith(bytes, '', `bytes=-${more + 1}`).body).toEqual(bytes.slice(-more - 1));
    });
  });
});

describe('reading code', () => {
  beforeAll(initLexer);

  test("an import's names are those that a parser finds", () => {
    const gap = fc.constantFrom(' ', '\n', ' /* { x, */ ', ' // * as y\n');
    const clause = fc.constantFrom(
      'a',
      'from',
      '* as n',
      'a , * as n',
      '{ }',
      '{ b , c as d , }',
      'a , { default as e , as as i }',
      // Alone, because es-module-lexer refuses a quoted name after a default import.
      '{ "f, g" as h }',
    );
    holds(clause, gap, (words, blank) => {
      const code = `import ${words} from './x'`.replace(/ (?!g)/g, () => blank);
      const { specifiers } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body[0];
      const named = specifiers.filter(({ type }) => type !== 'ImportNamespaceSpecifier');
      const [{ names, namespace }] = lex(code).imports;
      expect(names.sort()).toEqual(
        named.map(({ imported }) => imported?.name ?? imported?.value ?? 'default').sort(),
      );
      expect(namespace?.name).toBe(named.length < specifiers.length ? 'n' : undefined);
    });
  });

  test('guarded loops do what they did', () => {
    const { loop } = fc.letrec((tie) => ({
      body: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('n++;', ';', '{}', 'if (n % 2) continue; else n += 3;', 'n++\n'),
        tie('loop'),
        tie('loop').map((inner) => `{${inner}}`),
      ),
      loop: fc
        .tuple(
          fc.constantFrom(
            'for (let i = 0; i < 2; i++) #',
            'for (const k in [1, 2])#',
            'for (const v of "ab") #',
            'while (fuel-- > 0) #',
            'do # while (fuel-- > 0);',
          ),
          tie('body'),
        )
        .map(([head, body]) => head.replace('#', body)),
    }));
    const result = (code) => new Function(`let n = 0, fuel = 9; ${code}; return [n, fuel];`)();
    holds(loop, (code) => {
      const guarded = applySplices(code, loopGuards(code, 'script'));
      expect(guarded.match(/tick/g)).toHaveLength(code.match(/\b(for|while)\b/g).length);
      expect(result(guarded)).toEqual(result(code));
    });
  });

  test('an offset leads back through splices', () => {
    holds(fc.array(fc.tuple(fc.nat(3), fc.nat(3), fc.nat(5)), { maxLength: 5 }), (shapes) => {
      const text = 'abcdefghijklmnopqrstuvwxyzABCDEFGH';
      let at = 0;
      const splices = shapes.map(([skip, cut, add]) => ({
        start: (at += skip),
        end: (at += cut),
        text: '_'.repeat(add),
      }));
      for (const { 0: letter, index } of applySplices(text, splices).matchAll(/[^_]/g))
        expect(text[offsetBefore(index, splices)]).toBe(letter);
    });
  });

  test('a range that ends a line stays on it', () => {
    expect(rangeAt('ab\ncd', 0, 2)).toEqual({ line: 1, column: 1, endLine: 1, endColumn: 3 });
    expect(rangeAt('ab\ncd', 2)).toEqual({ line: 1, column: 3, endLine: 1, endColumn: 3 });
  });

  test("a stylesheet's addresses are found, and nothing in a comment or a string", () => {
    const noise = pieces([
      '/* url(no) " */',
      `a{content:"url(no) /*"}`,
      `b{content:'\\' url(no)'}`,
      '\n',
    ]);
    const written = fc.constantFrom(
      'a{b:url(yes)}',
      'a{b:URL( "yes" )}',
      "@import 'yes';",
      '@import url(yes) print;',
    );
    holds(fc.array(fc.tuple(noise, written)), (parts) => {
      expect(cssReferences(parts.flat().join('')).map(({ url }) => url)).toEqual(
        parts.map(() => 'yes'),
      );
    });
  });

  test("a page's scripts are found, and none that the browser would not run", () => {
    const no = '<script src=no></script>';
    const noise = pieces([
      `<!-- ${no} -->`,
      `<textarea>${no}</textarea>`,
      `<template>${no}</template>`,
      `<p title='${no}'>`,
      '</body>',
      `<title>${no}</title>`,
    ]);
    const script = fc.constantFrom(
      '<script src=a&amp;b></script>',
      "<SCRIPT SRC='a&b' src=no></SCRIPT >",
      '<script\nsrc = "a&#38;b">"<script src=no>"</script>',
    );
    holds(fc.array(fc.tuple(noise, script)), (parts) => {
      const found = readTags(parts.flat().join('')).tags.filter(({ name }) => name === 'script');
      expect(found.map(({ attributes }) => attributes.get('src').value)).toEqual(
        parts.map(() => 'a&b'),
      );
    });
  });
});
