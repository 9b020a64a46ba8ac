import { init, parse } from 'es-module-lexer';

export async function lex(code: string) {
  await init();
  const [imports, exports, , isModule] = parse(code);
  return {
    imports,
    isModule,
    hasDefault: exports.some((item) => 'name' in item && item.name === 'default'),
  };
}

export function isBare(specifier: string): boolean {
  return !/^([./#]|[a-z][a-z\d+.-]*:)/i.test(specifier);
}

/** Replaces each specifier that is written out in a module by what `rewrite` gives for it. */
export async function rewriteImports(
  code: string,
  rewrite: (specifier: string) => string | Promise<string>,
): Promise<string> {
  const imports = (await lex(code)).imports.flatMap((item) => {
    if (!item.specifier || (item.type === 'dynamic' && item.glob)) return [];
    // The lexer's range holds the quotes of a dynamic import alone.
    const quote = item.type === 'dynamic' ? 0 : 1;
    return { specifier: item.specifier, start: item.start - quote, end: item.end + quote };
  });
  const parts = imports.map(async ({ specifier, start }, index) => {
    const before = code.slice(imports[index - 1]?.end ?? 0, start);
    return before + JSON.stringify(await rewrite(specifier));
  });
  return (await Promise.all(parts)).join('') + code.slice(imports.at(-1)?.end ?? 0);
}
