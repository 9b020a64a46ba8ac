// oxlint-disable-next-line triple-slash-reference -- every realm that links needs this declaration
/// <reference path="./text-imports.d.ts" />
import type { Loader } from '../link/loader.ts';
import type { Plugin } from '../link/plugin.ts';
import { addresses } from './addresses/index.ts';
import { aliases } from './aliases/index.ts';
import { assets } from './assets/index.ts';
import { board } from './board/index.ts';
import { bundlerImports, bundlerPages } from './bundlers/index.ts';
import { component } from './component/index.ts';
import { computedImports } from './computed-imports/index.ts';
import { controls } from './controls/index.ts';
import { cssModules } from './css-modules/index.ts';
import { css } from './css/index.ts';
import { echarts } from './echarts/index.ts';
import { embedding } from './embedding/index.ts';
import { encodings } from './encodings/index.ts';
import { entry } from './entry/index.ts';
import { files } from './files/index.ts';
import { filters } from './filters/index.ts';
import { helpers } from './helpers/index.ts';
import { hotComponents } from './hot-components/index.ts';
import { html } from './html/index.ts';
import { importMap } from './import-map/index.ts';
import { json } from './json/index.ts';
import { less } from './less/index.ts';
import { fromLoader } from './loaders/index.ts';
import { maplibre } from './maplibre/index.ts';
import { mounts } from './mounts/index.ts';
import { npm } from './npm/index.ts';
import { packages } from './packages/index.ts';
import { routers } from './routers/index.ts';
import { sass } from './sass/index.ts';
import { script } from './script/index.ts';
import { shadcn } from './shadcn/index.ts';
import { shader } from './shader/index.ts';
import { sourcePackages } from './source-packages/index.ts';
import { staticHost } from './static-host/index.ts';
import { story, storyImports } from './story/index.ts';
import { svelte } from './svelte/index.ts';
import { arrowTables, tables } from './tables/index.ts';
import { tailwind } from './tailwind/index.ts';
import { tsconfig } from './tsconfig/index.ts';
import { variables } from './variables/index.ts';
import { vega } from './vega/index.ts';
import { viteImports, viteProject } from './vite/index.ts';
import { vizhub } from './vizhub/index.ts';
import { vizzes } from './vizzes/index.ts';
import { vue } from './vue/index.ts';
import { vuetify } from './vuetify/index.ts';
import { winding } from './winding/index.ts';
import { workerImports, workers } from './workers/index.ts';
import { yaml } from './yaml/index.ts';

/** In the order in which they are asked. */
export const plugins: readonly Plugin[] = [
  // Around all other work, so that none copies a file that has not been decoded.
  encodings,
  // It looks over a link that is done.
  winding,

  // How a viz starts.
  controls,
  html,
  bundlerPages,
  entry,
  component,

  // Where an import leads. docs/reference/files.md gives this order in words.
  workerImports,
  routers,
  cssModules,
  importMap,
  bundlerImports,
  files,
  helpers,
  filters,
  arrowTables,
  vega,
  aliases,
  shadcn,
  viteImports,
  storyImports,
  npm,
  addresses,
  vizhub,
  vizzes,
  viteProject,
  vuetify,
  tsconfig,
  sourcePackages,
  echarts,
  maplibre,
  embedding,
  packages,
  mounts,
  computedImports,

  // File types.
  script,
  board,
  story,
  vue,
  svelte,
  json,
  yaml,
  tables,
  shader,
  sass,
  less,
  tailwind,
  css,
  // It gives an address for any file.
  assets,

  // What is done to a module's code.
  hotComponents,
  workers,
  variables,

  // Inside all other work, so that no package is settled for a viz that is not whole.
  staticHost,
];

/** The list with a user's loaders, which win over a built-in file type. */
export function pluginsWith(loaders: readonly Loader[]): Plugin[] {
  return [...loaders.map(fromLoader), ...plugins];
}
