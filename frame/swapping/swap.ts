import type { LinkedModule, Plan } from '../../runtime/link/linked.ts';
// Applies an edit to the running viz: work out what has to run again, try that, and keep it if it
// works. If it does not, the last good version goes on, and the next edit tries again.
import { equal } from '../../runtime/shared/equal.ts';
import {
  app,
  boot,
  endOrphans,
  expectErrors,
  failedUrls,
  importer,
  instantiate,
  latest,
  latestStyles,
  live,
  loaded,
  mainIn,
  needNewPage,
  nextGeneration,
  owed,
  oweMain,
  readers,
  releaseThread,
  render,
  report,
  reportImport,
  showStyles,
  trial,
} from '../internals.ts';
import type { Main, Namespace, Styles } from '../internals.ts';
import { define } from '../modules/importers.ts';
import { publish } from '../modules/publish.ts';
import { useStandIns } from '../modules/stand-ins.ts';
import type { Delta, Outcome } from '../protocol/messages.ts';
import { showLibraries } from '../styles/libraries.ts';
import { showSheets } from '../styles/sheets.ts';
import { spread } from './spread.ts';

/** The plan that the document follows, and the import map's entries so far. */
let plan = boot.plan;
const mapped = { ...plan.importMap.imports };
/** The styles to go back to if the swap fails. */
let goodStyles: Styles | undefined;
let newest: Delta | undefined;

export async function swap(delta: Delta): Promise<Outcome> {
  newest = delta;
  abandonTrial();
  expectErrors();
  noteChanges(delta);
  const { stale, accepted, handlers, reachesEntry } = spread(owed.modules);
  if (owed.page) return owed.page;
  if (reachesEntry && !app.main) return 'reload';
  if (needsFailedPackage()) return 'renew';
  if (owed.modules.size === 0 && !owed.styles && plan === latest.plan) return 'unchanged';

  const isOvertaken = () => newest !== delta;
  if (!(await followPlan())) return 'failed';
  if (isOvertaken()) return 'superseded';

  instantiate(stale, trial);
  const batch = [...trial.values()];
  await useStandIns(batch);
  await publish(batch, takeNewPackages());
  if (isOvertaken()) return 'superseded';
  if (owed.styles) {
    const before = showStyles(latestStyles());
    goodStyles ??= before;
  }

  const [entry] = latest.plan.entries;
  const callsMain = app.main !== undefined && trial.has(entry!);
  const namespaces = new Map<string, Namespace>();
  if (stale.size > 0) nextGeneration();
  for (const id of callsMain ? [...accepted, entry!] : accepted) {
    const instance = trial.get(id)!;
    try {
      namespaces.set(id, await importer.load(instance.specifier));
    } catch (thrown) {
      if (!isOvertaken()) await reportImport(thrown, instance);
      return isOvertaken() ? 'superseded' : fail();
    }
    if (isOvertaken()) return 'superseded';
  }

  let rendered: Promise<void> | undefined;
  if (callsMain) {
    const main = mainIn(namespaces.get(entry!)!);
    if (!main) return 'reload';
    const goodMain = app.main!;
    try {
      rendered = renderWith(main);
    } catch (thrown) {
      report(thrown, { file: entry });
      return fail(goodMain);
    }
  }
  app.exports = namespaces.get(entry!) ?? app.exports;
  commit();
  for (const { ids, callback } of handlers) {
    try {
      callback(ids.map((id) => namespaces.get(id)));
    } catch (thrown) {
      report(thrown);
    }
  }

  try {
    await rendered;
  } catch (thrown) {
    if (isOvertaken()) return 'superseded';
    report(thrown, { file: entry });
    oweMain();
    return 'failed';
  }
  if (isOvertaken()) return 'superseded';
  const unread = [...owed.files].some((path) => !readers.has(path));
  owed.files.clear();
  if (unread) needNewPage('reload');
  return owed.page ?? 'swapped';
}

function noteChanges({ modules, files, plan: next = latest.plan }: Delta): void {
  if (next !== latest.plan && !canFollow(next)) needNewPage(next.isPage ? 'reload' : 'renew');
  const sheetFiles = new Set(
    [latest.plan, next].flatMap(({ sheets }) =>
      Object.values(sheets).flatMap((sheet) => sheet.files),
    ),
  );
  if (next.entries[0] !== latest.plan.entries[0]) owed.modules.add(next.entries[0]!);
  latest.plan = next;

  for (const [id, module] of modules) {
    const old = latest.modules.get(id);
    define(id, module);
    owed.styles ||= old?.css !== module?.css || !equal(old?.imports, module?.imports);
    const onlyCss = old && module && equal(withoutCss(old), withoutCss(module));
    if (!onlyCss) owed.modules.add(id);
  }

  // Any module of a worker's can be behind the one that the frame saw it start with.
  const isLinked = (path: string) => /[?&]linked$/.test(path);
  const workers = [...files.keys()].some(isLinked) ? [...readers.keys()].filter(isLinked) : [];
  for (const path of [...files.keys(), ...workers]) {
    const isInSheet =
      sheetFiles.has(path) && ![...document.images].some(({ src }) => src.endsWith(path));
    // The browser would not ask for the same address again in this document.
    if (loaded.has(path) && !isInSheet) needNewPage('renew');
    for (const id of readers.get(path) ?? []) {
      if (id !== undefined && latest.modules.has(id)) owed.modules.add(id);
      else if (app.main) oweMain();
      else needNewPage('reload');
      owed.files.add(path);
    }
    readers.delete(path);
  }
}

function withoutCss(module: LinkedModule): LinkedModule {
  return { ...module, css: undefined };
}

/** A document cannot take back a script, or an entry of its import map. */
function canFollow(next: Plan): boolean {
  const scripts = plan.libraries.filter(({ kind }) => kind === 'script');
  return (
    (!next.isPage || equal(next.entries, plan.entries)) &&
    equal(next.importMap.scopes, plan.importMap.scopes) &&
    Object.entries(next.importMap.imports).every(([name, url]) => (mapped[name] ?? url) === url) &&
    scripts.every(({ url }) => next.libraries.some((library) => library.url === url))
  );
}

/** Loads what the latest plan adds, and says whether that worked. */
async function followPlan(): Promise<boolean> {
  const [before, next] = [plan, latest.plan];
  if (before === next) return true;
  showSheets(next, boot.plan);
  if (!(await showLibraries(next.libraries, before.libraries))) return false;
  plan = next;
  return true;
}

function takeNewPackages(): Record<string, string> {
  const added = Object.entries(plan.importMap.imports).filter(
    ([name]) => !Object.hasOwn(mapped, name),
  );
  Object.assign(mapped, Object.fromEntries(added));
  return Object.fromEntries(added);
}

function needsFailedPackage(): boolean {
  if (failedUrls.size === 0) return false;
  const imported = [...latest.modules.values()].flatMap(({ packages }) => packages);
  return [...imported, ...latest.plan.libraries].some(({ url }) => failedUrls.has(url));
}

function renderWith(main: Main): Promise<void> | undefined {
  app.main = main;
  releaseThread();
  return render();
}

function abandonTrial(): void {
  for (const instance of trial.values()) instance.retire();
  trial.clear();
}

/** Goes back to the last good version. `goodMain` draws again over what a new one left half done. */
function fail(goodMain?: Main): 'failed' {
  abandonTrial();
  if (goodStyles) showStyles(goodStyles);
  goodStyles = undefined;
  if (goodMain) {
    nextGeneration();
    try {
      renderWith(goodMain)?.catch(() => {});
    } catch {
      // It has been reported before, and the new error is the one that matters.
    }
  }
  return 'failed';
}

function commit(): void {
  const swapped = [...trial.values()];
  for (const id of new Set([...owed.modules, ...trial.keys()])) {
    live.get(id)?.retire();
    if (trial.has(id)) live.set(id, trial.get(id)!);
    else live.delete(id);
  }
  trial.clear();
  owed.modules.clear();
  owed.styles = false;
  goodStyles = undefined;
  endOrphans(swapped, app.main !== undefined);
}
