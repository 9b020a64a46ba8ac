// Turns an installed package's files into ES modules. Imports of other packages stay bare.
//
// Each file must run once, through whichever subpath it is reached. A package whose `exports`
// lists its entries is bundled from all of them at once, so they share chunks. In any other, each
// file can be an entry, so each ES module stays a module of its own.
import { readFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build, type BuildOptions, type Plugin, type PluginBuild } from 'esbuild';
import { memo } from '../../runtime/base/memo.ts';
import { splitSpecifier } from '../../runtime/packages/sources.ts';
import { pathInside } from '../inside.ts';
import { commonJsFromModule, moduleFromCommonJs } from './commonjs.ts';
import { editsOf } from './edits.ts';
import { FilesApart, SCRIPT } from './files-apart.ts';
import { isBare, lex } from './imports.ts';
import { dependenciesAround, dependenciesOf, fileOf, type InstalledPackage } from './installed.ts';
import { sheets } from './sheets.ts';

/** As the CDNs build, so that a viz behaves alike with either. */
const forBrowsers = ({ dev }: InstalledPackage): BuildOptions => ({
  bundle: true,
  write: false,
  minify: !dev,
  format: 'esm',
  target: 'es2022',
  conditions: ['module', dev ? 'development' : 'production'],
  define: { 'process.env.NODE_ENV': dev ? '"development"' : '"production"', global: 'globalThis' },
  loader: { '.css': 'empty' },
  outExtension: { '.js': '.mjs' },
  outdir: 'out',
  tsconfigRaw: {},
  logLevel: 'silent',
});

const keyOf = (owner: InstalledPackage, path = '') =>
  `${owner.folder}@${owner.version}:${editsOf(owner).edition}:${!!owner.dev}:${path}`;

/** The file that importing a subpath ('' or `/client`) of a package means. */
export const entryFile = memo(keyOf, async (owner: InstalledPackage, subpath = '') => {
  let file: string | undefined;
  const resolve = async (builder: PluginBuild, specifier: string) => {
    const options = { resolveDir: owner.folder, kind: 'import-statement' } as const;
    const { path } = await builder.resolve(specifier, options);
    return path ? pathInside(owner.folder, path) : undefined;
  };
  // esbuild lends its resolver to plugins alone, so this is a build of nothing.
  const resolver: Plugin = {
    name: 'resolver',
    setup: (builder) =>
      builder.onStart(async () => {
        if (owner.exports) file = await resolve(builder, owner.name + subpath);
        file ??= await resolve(builder, `.${subpath || '/'}`);
      }),
  };
  await build({ ...forBrowsers(owner), plugins: [resolver] });
  return file;
});

/** The code of a built module. That of the file `a/b.js` is named `a/b.js.mjs`. */
export const builtModule = memo(keyOf, async (owner: InstalledPackage, name = '') => {
  const bundled = (await bundleEntries(owner)).get(name);
  const file = name.replace(/\.mjs$/, '');
  if (bundled !== undefined || file === name || !fileOf(owner, file)) return bundled;
  return filesApart(owner).module(file);
});

const filesApart = memo(
  keyOf,
  (owner: InstalledPackage) =>
    new FilesApart(owner, (files, apart) => buildFiles(owner, files, apart)),
);

const bundleEntries = memo(keyOf, async (owner: InstalledPackage) => {
  const none = new Map<string, string>();
  if (!owner.exports) return none;
  const listed = Object.keys(typeof owner.exports === 'string' ? {} : owner.exports);
  if (listed.some((key) => /\*|\/$/.test(key))) return none;
  const subpaths = ['', ...listed.filter((key) => key.startsWith('./')).map((key) => key.slice(1))];
  const files = await Promise.all(subpaths.map((subpath) => entryFile(owner, subpath)));
  const scripts = new Set(files.filter((file): file is string => SCRIPT.test(file ?? '')));
  // One entry that is not for browsers must not take the others with it.
  return buildFiles(owner, [...scripts]).catch(() => none);
});

async function buildFiles(owner: InstalledPackage, files: string[], apart?: Plugin) {
  const { watch } = editsOf(owner);
  const { outputFiles = [] } = await build({
    ...forBrowsers(owner),
    absWorkingDir: owner.folder,
    entryPoints: files.map((file) => ({ in: file, out: file })),
    splitting: !apart,
    plugins: [
      watch,
      entries(owner),
      sheets(owner, watch),
      otherPackages(owner, !apart),
      ...(apart ? [apart] : []),
    ],
  });
  const out = join(owner.folder, 'out');
  return new Map(outputFiles.map(({ path, text }) => [pathInside(out, path), text]));
}

/** Gives CommonJS entries named exports, and keeps files outside the package out of the build. */
function entries({ folder, name }: InstalledPackage): Plugin {
  return {
    name: 'entries',
    setup(builder) {
      builder.onResolve({ filter: /./ }, async ({ path, kind }) => {
        if (kind !== 'entry-point') return undefined;
        const file = join(folder, path);
        const isCommonJs =
          /\.c?js$/.test(file) && !(await lex(await readFile(file, 'utf8'))).isModule;
        return { path: file, namespace: isCommonJs ? 'commonjs' : 'file' };
      });
      builder.onLoad({ filter: /./, namespace: 'commonjs' }, async ({ path }) => ({
        contents: await moduleFromCommonJs(path, folder),
        resolveDir: folder,
      }));
      builder.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        if (pathInside(folder, path)) return undefined;
        return { errors: [{ text: `${name} imports a file that is hidden or outside it.` }] };
      });
    },
  };
}

function otherPackages(owner: InstalledPackage, bundleSelf: boolean): Plugin {
  const declared = dependenciesOf(owner);
  // A plugin often requires its library without declaring it.
  const around = dependenciesAround(owner);
  const replaced = typeof owner.browser === 'object' ? owner.browser : {};
  return {
    name: 'other-packages',
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path, kind }) => {
        const { name } = splitSpecifier(path);
        if (replaced[path] === false || (isBuiltin(path) && !declared.has(name))) {
          return { path, namespace: 'empty' };
        }
        if (!isBare(path) || (name === owner.name && bundleSelf)) return undefined;
        const isSure =
          name === owner.name ||
          // It was once a part of React, and components of that time still count on its being there.
          name === 'prop-types' ||
          (declared.has(name) ? !owner.peerDependenciesMeta?.[name]?.optional : around.has(name));
        // Any other `require` is left to throw if it is ever reached, as a missing one does in Node.
        if (kind === 'require-call' && isSure) return { path, namespace: 'required' };
        return { path, external: true };
      });
      builder.onLoad({ filter: /./, namespace: 'empty' }, () => ({
        contents: 'module.exports = {};',
      }));
      builder.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
        contents: commonJsFromModule(path),
      }));
    },
  };
}
