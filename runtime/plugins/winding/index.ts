// RFC 7946 has a polygon run anticlockwise, and D3 takes such a one for all the rest of the globe.
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import { isCode, isOwnCode, oncePerFile, usedFiles } from './files.ts';

const work = lazy(() => import('./warnings.ts'));

/** Only a viz with such code downloads the rest of this plugin. */
const mayDrawMap = oncePerFile((text, id) => isOwnCode(text, id) && /\bgeo[A-Z(]/.test(text));

export const winding: Plugin = {
  name: 'winding',
  async link(env, next) {
    const pass = await next();
    if (!usedFiles(pass).some((id) => isCode(id) && mayDrawMap(pass, id))) return pass;
    const found = await (await work()).windingWarnings(pass, env.compile);
    return { ...pass, diagnostics: [...pass.diagnostics, ...found] };
  },
};
