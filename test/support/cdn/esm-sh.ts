// esm.sh, after its source at acf7f6d0. Each rule names the file under server/ that has it.
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { valid } from 'semver';
import { bundle, importsOf, once, withImports } from './bundle.ts';
import {
  entryOf,
  fileAnswer,
  isFile,
  moduleAnswer,
  needsOf,
  notFound,
  read,
  split,
} from './registry.ts';

/** consts.go, in part. */
const ASSET =
  /\.(css|map|wasm|s[ac]ss|less|json|csv|xml|ya?ml|txt|glsl|md|html?|svg|png|jpe?g|webp|gif|[ot]tf|woff2?|mp3)$/;
const NOT_MODELLED = /[?&](alias|bundle(?!=false)|no-bundle|standalone|exports|worker|css)\b/;

const withoutExtension = (path) => path.replace(/\.[cm]?js$/, '');
const idOf = (owner) => `${owner.github ? `gh/${owner.github}` : owner.name}@${owner.version}`;
const redirect = (location) => ({ status: 302, headers: { location } });

/** `find(name, range)` gives a package. `isSlow(path)` says that a new build takes over 30 s. */
export function esmSh(find, { isSlow }) {
  const builds = new Set();

  async function answer(url) {
    const request = parse(url);
    const { name, version, subpath, query, built } = request;
    if (NOT_MODELLED.test(`?${query}`)) return { status: 501, body: url.href };
    // path.go: the tag that it finds for a repository's range is no commit, and so is refused.
    if (name.startsWith('gh/') && /[\^~<>*]/.test(version))
      return notFound('github: tag or branch not found');
    // path.go: a range is resolved for each address apart, and an entry is not redirected.
    const owner = find(name, version);
    if (!owner) return notFound(`package ${name}@${version} not found`);
    if (query.has('raw') || ASSET.test(subpath)) return rawFile(owner, request, url);

    // router.go: the lists of the query stay whole in the path of the entry that was asked for.
    const args = built ?? argsOf(owner, query);
    const path = withoutExtension(built ? builtSubpath(owner, subpath) : subpath);
    const entry = entryOf(owner, path, args.dev);
    if (!entry) return notFound('could not resolve build entry');
    // build.go, router.go: a package whose entry is CSS is redirected to that file.
    if (entry.endsWith('.css')) return redirect(`/${idOf(owner)}/${entry}`);

    // router.go: each distinct path is built anew, and the wait for that ends with a 408.
    const address = builtPath(owner, path, args);
    const isNew = !builds.has(address);
    builds.add(address);
    if (isNew && isSlow(address))
      return { status: 408, body: 'timeout, the module is waiting to be built' };
    const module = await (args.isApart ? buildAlone : build)(owner, entry, path, args.dev);
    const addressOf = (specifier) => importAddress(owner, specifier, args);
    if (built) return moduleAnswer(withImports(module, addressOf));
    // router.go: `?meta` and the headers give the exact version to a browser.
    if (query.has('meta')) {
      const meta = { name: owner.name, version: owner.version, module: address };
      return { type: 'application/json', body: JSON.stringify(meta) };
    }
    const lines = [
      `/* esm.sh - ${idOf(owner)} */`,
      ...importsOf(module).map((specifier) => `import "${addressOf(specifier)}";`),
      `export * from "${address}";`,
      module.hasDefault ? `export { default } from "${address}";` : '',
    ];
    const headers = { 'x-esm-path': address, 'access-control-expose-headers': 'X-ESM-Path' };
    return moduleAnswer(lines.join('\n'), headers);
  }

  function argsOf(owner, query) {
    const list = (option) => query.get(option)?.split(',').filter(Boolean) ?? [];
    const deps = list('deps')
      .map(split)
      .filter(({ name }) => name !== owner.name);
    return {
      external: list('external'),
      deps: deps.map(({ name, version }) => `${name}@${find(name, version)?.version ?? version}`),
      dev: query.has('dev'),
      isApart: query.get('bundle') === 'false',
    };
  }

  /** build_resolver.go, resolveExternalModule. */
  function importAddress(owner, specifier, args) {
    const { name, subpath } = split(specifier);
    if (args.external.includes(name) || args.external.includes('*')) return specifier;
    const path = withoutExtension(subpath);
    // `bundle=false` is handed to the package's own subpaths, but not to its main entry.
    if (name === owner.name)
      return builtPath(owner, path, { ...args, isApart: args.isApart && !!path });
    const alias = /^npm:(.+)/.exec(needsOf(owner)[name] ?? '')?.[1];
    if (alias) {
      const other = split(alias);
      const importer = { ...owner, dependencies: { [other.name]: other.version } };
      return importAddress(importer, posix.join(other.name, subpath), args);
    }
    const pin = args.deps.map(split).find((each) => each.name === name);
    const isReactsOwn = owner.name === 'react-dom' && name === 'react';
    const range = isReactsOwn ? owner.version : (pin?.version ?? needsOf(owner)[name] ?? 'latest');
    // build_args.go: only here are the lists cut down to what the imported package reaches.
    const reached = namesReached(name, range);
    const external = args.external.filter((each) => reached.has(each));
    const deps = args.deps.filter((each) => reached.has(split(each).name));
    if (valid(range))
      return builtPath({ name, version: range }, path, { dev: args.dev, external, deps });
    const query = [
      deps.length > 0 && `deps=${deps.toSorted()}`,
      external.length > 0 && `external=${external.toSorted()}`,
      path.endsWith('.json') ? 'module' : 'target=es2022',
      args.dev && 'dev',
    ];
    const version = /^(\*|latest)$/.test(range) ? '' : `@${range.replaceAll(' ', '%20')}`;
    return `/${name}${version}${path && `/${path}`}?${query.filter(Boolean).join('&')}`;
  }

  function namesReached(start, range) {
    const ranges = new Map([[start, range]]);
    for (const [name, wanted] of ranges) {
      for (const [other, version] of Object.entries(needsOf(find(name, wanted) ?? {}))) {
        if (!ranges.has(other)) ranges.set(other, version);
      }
    }
    ranges.delete(start);
    return ranges;
  }

  return answer;
}

/** path.go. A query can also follow the version, and `/jsr/` is npm's scope `@jsr`. */
function parse(url) {
  const path = decodeURIComponent(url.pathname)
    .slice(1)
    .replace(/^jsr\/@([^/]+)\//, '@jsr/$1__');
  const { name, version, subpath } = split(path.replace(/^\*/, ''));
  const [range, ...inPath] = version.split('&');
  const query = new URLSearchParams([...inPath, url.search.slice(1)].join('&'));
  if (path.startsWith('*')) query.set('external', '*');
  const [, encoded = '', rest] = /^(?:X-([\w-]+)\/)?es2022\/(.+)$/.exec(subpath) ?? [];
  const lines = Buffer.from(encoded, 'base64url').toString().split('\n');
  const list = (letter) =>
    lines
      .find((line) => line[0] === letter)
      ?.slice(1)
      .split(',') ?? [];
  const built = rest?.endsWith('.mjs')
    ? {
        external: list('e'),
        deps: list('d'),
        dev: /\.development(\.nobundle)?\.mjs$/.test(rest),
        isApart: rest.endsWith('.nobundle.mjs'),
      }
    : undefined;
  const isBesideBuild = rest !== undefined;
  return {
    name,
    version: range.replace(/^v(?=\d)/, ''),
    subpath: rest ?? subpath,
    query,
    built,
    isBesideBuild,
  };
}

const mainName = ({ name }) => posix.basename(name).replace(/\.js$/, '');

/** build.go, buildPath; build_args.go, encodeBuildArgs. */
function builtPath(owner, subpath, { external, deps, dev, isApart }) {
  const lines = [`d${deps.toSorted()}`, `e${external.toSorted()}`].filter(
    (line) => line.length > 1,
  );
  const args = lines.length > 0 ? `X-${Buffer.from(lines.join('\n')).toString('base64url')}/` : '';
  const name = subpath === mainName(owner) ? `__${subpath}` : subpath || mainName(owner);
  return `/${idOf(owner)}/${args}es2022/${name}${dev ? '.development' : ''}${isApart ? '.nobundle' : ''}.mjs`;
}

function builtSubpath(owner, file) {
  const name = file.replace(/(\.development)?(\.nobundle)?\.mjs$/, '');
  return { [mainName(owner)]: '', [`__${mainName(owner)}`]: mainName(owner) }[name] ?? name;
}

/** router.go: data is served as it is, once the address has the exact version and the real path. */
function rawFile(owner, { version, subpath, query, isBesideBuild }, url) {
  const moved = (path) => redirect(`/${idOf(owner)}/${path}${url.search}`);
  if (version !== owner.version) return moved(subpath);
  if (isBesideBuild) {
    // What a built module names by `import.meta.url` is searched for.
    const files = readdirSync(owner.folder, { recursive: true });
    const file = files.find((each) => posix.basename(each) === posix.basename(subpath));
    return file ? moved(file) : notFound('File not found');
  }
  if (!isFile(owner, subpath)) {
    const entry = entryOf(owner, subpath);
    return entry ? moved(entry) : notFound('File Not Found');
  }
  return subpath.endsWith('.json') && query.has('module')
    ? moduleAnswer(`export default ${read(owner, subpath)}`)
    : fileAnswer(owner, subpath);
}

/** The subpaths that `exports` lists by name, each with all of its files. */
function listedEntries({ exports }) {
  const filesIn = (value) =>
    typeof value === 'string'
      ? [withoutExtension(value.slice(2))]
      : Object.values(value ?? {}).flatMap(filesIn);
  return Object.entries(typeof exports === 'object' ? exports : {})
    .filter(([key]) => /^\.(\/[^*]*)?$/.test(key))
    .map(([key, value]) => ({ subpath: withoutExtension(key.slice(2)), files: filesIn(value) }));
}

/** build.go: a package's files go into each entry, but for other entries and what is split off. */
function build(owner, entry, subpath, dev, splitOff = splitting(owner)) {
  return once([owner.folder, entry, subpath, dev, Array.isArray(splitOff)], async () => {
    const shared = await splitOff;
    const entries = listedEntries(owner);
    const sideEffects = Array.isArray(owner.sideEffects) ? owner.sideEffects : [];
    function apart(file, kind) {
      const listed = entries.find(({ files }) => files.includes(withoutExtension(file)));
      if (listed && listed.subpath !== subpath) return posix.join(owner.name, listed.subpath);
      const isApart =
        shared.includes(file) ||
        kind === 'dynamic-import' ||
        (subpath && sideEffects.some((each) => posix.join(each) === file)) ||
        (sideEffects.length > 0 && owner.type !== 'module');
      return isApart ? `${owner.name}/${withoutExtension(file)}` : undefined;
    }
    return bundle(owner, entry, { dev, apart });
  });
}

/** build.go: with `bundle=false`, each of a package's files is a module of its own. */
function buildAlone(owner, entry, _subpath, dev) {
  const apart = (file) => `${owner.name}/${withoutExtension(file)}`;
  return once([owner.folder, entry, dev, 'alone'], () => bundle(owner, entry, { dev, apart }));
}

/**
 * build_analyzer.go: a file is split off if several entries hold it through several importers.
 * A package with a list of side effects is not analysed, so each of its entries holds all it needs.
 */
function splitting(owner) {
  return once([owner.folder, 'splitting'], async () => {
    const entries = listedEntries(owner)
      .map(({ subpath }) => ({ subpath, entry: entryOf(owner, subpath) }))
      .filter(({ entry }) => /\.[cm]?js$/.test(entry ?? ''));
    if (entries.length < 2 || owner.sideEffects?.length > 0) return [];
    const uses = new Map();
    for (const { subpath, entry } of entries) {
      for (const [file, importer] of (await build(owner, entry, subpath, false, [])).includes) {
        if (!uses.has(file)) uses.set(file, { entries: new Set(), importers: new Set() });
        uses.get(file).entries.add(subpath);
        uses.get(file).importers.add(importer);
      }
    }
    const isShared = (file) => uses.get(file).entries.size > 1 && uses.get(file).importers.size > 1;
    const holdersOf = (file) => {
      const above = new Set([file]);
      const isHolder = (each) => each !== file && (!uses.has(each) || isShared(each));
      for (const each of above) {
        if (!isHolder(each)) for (const importer of uses.get(each).importers) above.add(importer);
      }
      return [...above].filter(isHolder);
    };
    return [...uses.keys()].filter((file) => isShared(file) && holdersOf(file).length > 1);
  });
}
