// Compares the public types of each entry in package.json's exports with its report in
// test/public-types/. With --write, it renews the reports. It reads the built lib/types/.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { posix, resolve } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { createPatch } from 'diff';

const REPORTS = 'test/public-types';
const SCRATCH = resolve('.cache/public-types');

/** @param {string} path */
const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** The declaration file of each entry, by the name of its report. */
function entries() {
  /** @type {{ name: string, exports: Record<string, { types?: string }> }} */
  const { name, exports } = JSON.parse(read('package.json'));
  return Object.entries(exports).flatMap(([path, { types }]) =>
    types
      ? [{ report: `${posix.basename(posix.join(name, path))}.txt`, types: resolve(types) }]
      : [],
  );
}

/**
 * API Extractor brings a TypeScript of its own, so it does not depend on the project's version.
 * @param {string} types
 */
function configFor(types) {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: types,
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'preserve', lib: ['es2023', 'dom'], types: [], strict: true },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        // The types that exports reach are as much a promise as the exports.
        includeForgottenExports: true,
        reportFileName: 'entry',
        reportFolder: SCRATCH,
        reportTempFolder: SCRATCH,
      },
    },
  });
}

/**
 * An entry's declarations, sorted by name, with no comments and no paths.
 * @param {string} types
 * @param {CompilerState} compilerState
 */
function reportOf(types, compilerState) {
  const { succeeded } = Extractor.invoke(configFor(types), {
    compilerState,
    localBuild: true,
    messageCallback: (message) => void (message.handled = message.logLevel !== 'error'),
  });
  const [, declarations] = /^```ts\n(.*)^```/ms.exec(read(`${SCRATCH}/entry.api.md`)) ?? [];
  if (!succeeded || !declarations) throw new Error(`The types of ${types} cannot be read.`);
  // API Extractor leaves these out. They give the custom elements' tags their types.
  const globals = read(types).match(/^declare global \{.*?^\}/gms) ?? [];
  const blocks = [declarations.replace(/^ *\/\/.*\n/gm, '').trim(), ...globals];
  return `${blocks.join('\n\n')}\n`;
}

function presentReports() {
  const all = entries();
  const paths = all.map(({ types }) => types);
  const compilerState = CompilerState.create(configFor(paths[0] ?? ''), {
    additionalEntryPoints: paths,
  });
  mkdirSync(SCRATCH, { recursive: true });
  return new Map(all.map(({ report, types }) => [report, reportOf(types, compilerState)]));
}

/** @param {Map<string, string>} reports */
async function write(reports) {
  await rm(REPORTS, { recursive: true, force: true });
  mkdirSync(REPORTS, { recursive: true });
  for (const [name, text] of reports) writeFileSync(`${REPORTS}/${name}`, text);
}

/** @param {Map<string, string>} reports */
function compare(reports) {
  const committed = new Map(readdirSync(REPORTS).map((name) => [name, read(`${REPORTS}/${name}`)]));
  const patches = [...new Set([...committed.keys(), ...reports.keys()])]
    .filter((name) => committed.get(name) !== reports.get(name))
    .map((name) =>
      createPatch(`${REPORTS}/${name}`, committed.get(name) ?? '', reports.get(name) ?? ''),
    );
  if (patches.length === 0) return;
  console.error(patches.join('\n'));
  console.error(
    'The public types have changed. A released name must keep working, so put back what was ' +
      'removed or changed. To record an addition, run "npm run public-types:write".',
  );
  process.exitCode = 1;
}

await (process.argv.includes('--write') ? write : compare)(presentReports());
