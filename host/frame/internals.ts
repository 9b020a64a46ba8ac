// What controls/ uses of the running frame. The controls are a script of their own, which is handed
// this module as it starts: a second copy of these would have a second state.
// See scripts/bundle-runtime.js.
export { app, mainIn, render, setState, type Main } from './app.ts';
export { boot, host } from './boot.ts';
export { cloneable, isPlainObject } from './clone.ts';
export { endOrphans, nextGeneration } from './effects.ts';
export { expectErrors, failedUrls, report, reportImport } from './errors.ts';
export { loaded, readers } from './files.ts';
export { Instance, type Namespace } from './instance.ts';
export { instantiate, latest, live, modulesInOrder, trial } from './modules.ts';
export { needNewPage, owed, oweMain } from './owed.ts';
export { latestStyles, showStyles, styleElements, type Styles } from './styles.ts';
export { checkTable, tables, type Table } from './tables.ts';
export { releaseThread } from './thread.ts';
export { addMap, entriesFor, importer, IS_CHROMIUM, urlOf, weight } from './urls.ts';
