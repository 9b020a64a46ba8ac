import { isQuickToCompile } from '../../link/compile.ts';
import type { Plugin } from '../../link/plugin.ts';
import compileJson from './compiler.ts';

export const json: Plugin = {
  name: 'json',
  extensions: ['.json', '.geojson', '.topojson'],
  load({ path, text }, { env }) {
    const task = { compiler: 'json', path, text };
    return isQuickToCompile(text) ? compileJson(task) : env.compile(task);
  },
};
