import type { Target, Wanted } from '../../link/plugin.ts';
import { generated } from '../../link/target.ts';
import type { Release } from '../../packages/release.ts';
import { WHOLE_GLOBAL } from '../vizhub/globals.ts';

/** Under Vite, any property of a CommonJS package can be imported. A CDN exports those that it can see. */
export function withProperties(wanted: Wanted, url: string, release?: Release): Target | undefined {
  const { name, names, isForEffect } = wanted;
  const isOfCommonJs = release?.isCommonJs && !/^react(-dom)?$/.test(name);
  if (!isOfCommonJs || isForEffect || names.join() === 'default') return undefined;
  const from = JSON.stringify(url);
  const exports = [...new Set(['default', ...names])].map((each, index) => {
    const key = JSON.stringify(each);
    return `const _${index} = all[${key}] ?? all.default?.[${key}]; export { _${index} as ${key} };`;
  });
  // Under webpack, `import * as $ from 'jquery'` gives what can be called.
  const code = `import * as all from ${from}; export * from ${from};
    export const ${WHOLE_GLOBAL} = Object.defineProperties(
      typeof all.default === 'function' ? Function.prototype.bind.call(all.default) : {},
      Object.getOwnPropertyDescriptors({ ...all.default, ...all }),
    );\n${exports.join('\n')}`;
  return { ...generated(wanted, name, code), namespace: WHOLE_GLOBAL };
}
