import { posix } from 'node:path';

const LAZY_IMPORT = /\bimport\((["`])(\.[^"`]+)\1\)/g;

/**
 * Has each entry, and each `import()` of a chunk, also ask for the chunks that its imports import. A
 * browser would learn of those a round trip later.
 * @param {(import('rolldown').OutputChunk | import('rolldown').OutputAsset)[]} others those of an earlier build
 * @returns {import('rolldown').Plugin}
 */
export const importTogether = (others = []) => ({
  name: 'import-together',
  generateBundle(_, bundle) {
    const own = Object.values(bundle).filter((each) => each.type === 'chunk');
    const chunks = [...others.filter((each) => each.type === 'chunk'), ...own];
    const imports = new Map(chunks.map((chunk) => [chunk.fileName, chunk.imports]));
    /** @param {string} start */
    function reachedFrom(start) {
      const reached = new Set([start]);
      for (const name of reached) for (const next of imports.get(name) ?? []) reached.add(next);
      return reached;
    }

    for (const chunk of own) {
      const folder = posix.dirname(chunk.fileName);
      const loaded = reachedFrom(chunk.fileName);
      const [, ...deeper] = chunk.isEntry ? loaded : [];
      for (const name of deeper.filter((each) => each in bundle && !chunk.imports.includes(each)))
        chunk.code += `import"./${posix.relative(folder, name)}";`;
      chunk.code = chunk.code.replace(LAZY_IMPORT, (call, _quote, path) => {
        const target = posix.join(folder, path);
        // The call may be in a string, as in the text of a library's module.
        if (target in bundle && !chunk.dynamicImports.includes(target)) return call;
        const [, ...needed] = reachedFrom(target);
        const calls = needed
          .filter((name) => imports.has(name) && !loaded.has(name))
          .map((name) => `import("./${posix.relative(folder, name)}")`);
        return calls.length > 0 ? `(Promise.allSettled([${calls}]),${call})` : call;
      });
    }
  },
});
