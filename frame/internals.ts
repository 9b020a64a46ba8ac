// What controls/ uses of the running frame. The controls are a script of their own, which is handed
// this module as it starts: a second copy of these would have a second state.
// See scripts/bundle-runtime.js.
export { app, mainIn, render, setState, type Main } from './app/app.ts';
export { boot, host } from './boot.ts';
export { cloneable, isPlainObject } from './app/clone.ts';
export { endOrphans, nextGeneration } from './effects/effects.ts';
export { expectErrors, failedUrls, report, reportImport } from './reporting/errors.ts';
export { loaded, readers } from './swapping/files.ts';
export { Instance, type Namespace } from './modules/instance.ts';
export { instantiate, latest, live, modulesInOrder, trial } from './modules/modules.ts';
export { needNewPage, owed, oweMain } from './swapping/owed.ts';
export { latestStyles, showStyles, styleElements, type Styles } from './styles/styles.ts';
export { checkTable, tables, type Table } from './swapping/tables.ts';
export { releaseThread } from './effects/thread.ts';
export { addMap, entriesFor, importer, IS_CHROMIUM, urlOf, weight } from './modules/urls.ts';
