// Shaders as text, with `#include` as vite-plugin-glsl reads it.
import { textOf } from '../../base/content.ts';
import { error, rangeAt, type Diagnostic } from '../../base/diagnostic.ts';
import { joinPath } from '../../base/path.ts';
import type { Loaded, SourceFile } from '../../link/loader.ts';
import type { Job, Plugin } from '../../link/plugin.ts';
import { hasVitePlugin } from '../vite/index.ts';
import { INCLUDE, includedName, isShader } from './source.ts';

/** Without one of these, an import of a shader gives its address. */
const VITE_PLUGINS = [
  'vite-plugin-glsl',
  'vite-plugin-glslify',
  'rollup-plugin-glslify',
  'vite-plugin-string',
];

const MOST_INCLUDES = 1000;

export const shader: Plugin = {
  name: 'shader',
  loadAs(query, file, job) {
    if (query || !isShader(file.path)) return undefined;
    return hasVitePlugin(job, VITE_PLUGINS).then((has) =>
      has ? loadShader(file, job) : undefined,
    );
  },
};

function loadShader(file: SourceFile, { viz, reads }: Job): Loaded {
  const diagnostics: Diagnostic[] = [];
  let count = 0;

  function expand(text: string, chain: string[]): string {
    const from = chain.at(-1)!;
    return text.replace(INCLUDE, (match, name: string | undefined, at: number) => {
      // vite-plugin-glsl removes comments. In one that stays, a last backslash would take the next line.
      if (!name) return match.replace(/\\[\\\s]*$/, '');
      if (diagnostics.length > 0) return match;
      const fail = (code: string, message: string) => {
        diagnostics.push(
          error(code, message, { file: from, ...rangeAt(text, at, at + match.length) }),
        );
        return '';
      };
      const path = joinPath(from, includedName(name));
      const content = path && viz.read(path, reads);
      if (!path || content === undefined) return fail('missing-file', `Cannot find "${name}".`);
      if (chain.includes(path))
        return fail('bad-include', `This includes itself: ${[...chain, path].join(' > ')}.`);
      if (++count > MOST_INCLUDES)
        return fail('bad-include', `${file.path} passes the limit of 1,000 includes.`);
      return expand(textOf(content), [...chain, path]);
    });
  }

  const whole = expand(file.text, [file.path]);
  if (/^[ \t]*#pragma glslify\b/m.test(whole)) {
    const message =
      'vizframe does not run glslify. Write #include ./file.glsl for each #pragma glslify.';
    diagnostics.push(error('unknown-format', message));
  }
  return { code: `export default ${JSON.stringify(whole)};`, diagnostics };
}
