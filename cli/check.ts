import {
  codeOf,
  error,
  formatDiagnostic,
  isError,
  messageOf,
  type Diagnostic,
} from '../runtime/base/diagnostic.ts';
import { checkFiles } from '../runtime/project/check.ts';
import { whyHeldBack } from '../runtime/project/publishing/held-back.ts';
import { notesOn, printJson, type Entry } from './json-report.ts';
import { linkerOptions } from './linking.ts';
import { downloader } from './packages/download.ts';
import { Runner, type RunOptions, type Visit } from './run/runner.ts';
import {
  hasEntry,
  importedAs,
  inCollection,
  onlyViz,
  readCollection,
} from './source/collection.ts';
import { counted, endProgress, progress, report, say } from './terminal.ts';

interface CheckOptions {
  json?: boolean;
  packages?: string;
  /** With these, each viz that has no error so far is also run. */
  run?: RunOptions;
  /** With this, the path must be that of one viz. Those that it imports run without it. */
  visit?: Visit;
}

/** `vizframe check`. It gives the exit code. */
export async function check(path: string, options: CheckOptions) {
  const { findings, notes, count } = await findAll(path, options);
  const errors = findings.filter(({ own }) => isError(own)).length;
  endProgress();
  if (options.json) {
    printJson([...findings.map(({ own, viz }) => ({ ...own, viz })), ...notes]);
  } else {
    for (const { shown } of findings) report(shown, process.stdout);
    const totals = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
    say(`Checked ${counted(count, 'viz', 'vizzes')}: ${totals}.`);
  }
  return errors > 0 ? 1 : 0;
}

interface Finding {
  /** With its file named from its viz's root, and from the folder's. */
  own: Diagnostic;
  shown: Diagnostic;
  viz?: string;
}

async function findAll(path: string, { packages: mirror, run, visit }: CheckOptions) {
  // A mistake in an imported viz is found again from each that imports it.
  const findings = new Map<string, Finding>();
  const add = (own: Diagnostic, shown = own, viz?: string) => {
    const key = formatDiagnostic(shown);
    if (!findings.has(key) || (viz && !own.file?.startsWith('@')))
      findings.set(key, { own, shown, viz });
  };
  const notes: Entry[] = [];
  let count = 0;
  let runner: Runner | undefined;
  try {
    const collection = await readCollection(path, { neighbours: true });
    const visited = visit && onlyViz(collection, 'With --state or --click, check');
    runner = run && new Runner(collection, run);
    const downloadFor = downloader(mirror);
    for (const diagnostic of collection.diagnostics) add(diagnostic);
    for (const viz of collection.vizzes.values()) {
      if (viz !== collection.main && !hasEntry(viz)) continue;
      progress(`Checking ${viz.name}`);
      const options = await linkerOptions(collection, downloadFor(viz.folder));
      const whyMissing = whyHeldBack(
        () => viz,
        (name) => importedAs(collection, name),
      );
      const found = await checkFiles(viz.files, { ...options, whyMissing }).catch((thrown) => [
        refusal(thrown),
      ]);
      if (runner && !found.some(isError)) {
        const outcome = await runner.run(viz, viz === visited ? visit : {});
        found.push(...outcome.diagnostics);
        notes.push(...notesOn(viz.name, outcome));
      }
      for (const each of found) add(each, inCollection(each, viz, collection), viz.name);
      count++;
    }
  } catch (thrown) {
    add(refusal(thrown));
  } finally {
    await runner?.close();
  }
  return { findings: [...findings.values()], notes, count };
}

/** Bad input that stops the check is a finding too, so that `--json` always prints JSON. */
function refusal(thrown: unknown): Diagnostic {
  const code = codeOf(thrown);
  if (!code) throw thrown;
  return error(code, messageOf(thrown));
}
