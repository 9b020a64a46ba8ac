export type {
  LinkOptions,
  MainOptions,
  Mode,
  RunResult,
  SiteOptions,
  SiteViz,
  Viz,
  VizEvents,
  VizOptions,
  Website,
} from './live/types.ts';
export type { ReloadReason } from '../frame/edit/protocol.ts';
export type {
  ConsoleLine,
  SettleOptions,
  Shown,
  SnapshotOptions,
} from '../frame/run/protocol/messages.ts';
export type { Diagnostic, VizError } from '../runtime/base/diagnostic.ts';
export type { FileChanges, Files } from '../runtime/base/file-set.ts';
export type { LoadContext, Loaded, Loader, SourceFile } from '../runtime/link/loader.ts';
export type {
  ModuleRequest,
  PackageRequest,
  Packages,
  PackageSource,
} from '../runtime/packages/sources.ts';
export { formatDiagnostic } from '../runtime/base/diagnostic.ts';
export { describeTable, type TableOptions } from './live/describe-table.ts';
export type {
  ColumnDescription,
  TableDescription,
} from '../runtime/plugins/tables/rows/describe.ts';
export { createViz } from './live/create-viz.ts';
export type { PackageLock } from '../runtime/link/lock-files.ts';
export type { UsedPackage } from '../runtime/build/build.ts';
export {
  check,
  lockPackages,
  toHtml,
  toSite,
  type HtmlOptions,
  type LockPackagesOptions,
} from './live/without-frame.ts';
