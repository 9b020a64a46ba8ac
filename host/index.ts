export type {
  ConsoleLine,
  LinkOptions,
  MainOptions,
  Mode,
  RunResult,
  Viz,
  VizEvents,
  VizOptions,
} from './api.ts';
export type { Diagnostic, VizError } from '../runtime/diagnostic.ts';
export type { FileChanges, Files } from '../runtime/files.ts';
export type { LoadContext, Loaded, Loader, SourceFile } from '../runtime/loader.ts';
export type {
  ModuleRequest,
  PackageRequest,
  Packages,
  PackageSource,
} from '../runtime/packages.ts';
export { formatDiagnostic } from '../runtime/diagnostic.ts';
export { createViz } from './viz.ts';
export { check, toHtml, type HtmlOptions } from './without-frame.ts';
