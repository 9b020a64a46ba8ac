// A stand-in for esm.sh, jsDelivr and unpkg on loopback, which serves the installed packages.
// It keeps their habits that can hurt: range stubs, redirects, root-relative imports, and
// jsDelivr's separate copy of a module for each way of writing its version.
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join, posix } from 'node:path';
import { generate } from 'selfsigned';
import { rcompare } from 'semver';
import { memo } from '../../cli/memo.ts';
import { parseAddress } from '../../cli/packages/address.ts';
import { builtModule, entryFile } from '../../cli/packages/build.ts';
import { isBare, rewriteImports } from '../../cli/packages/imports.ts';
import { dependenciesOf, fits, idOf, readPackage } from '../../cli/packages/installed.ts';
import { LocalCdn } from '../../cli/packages/local-cdn.ts';
import { splitSpecifier } from '../../runtime/packages/sources.ts';
import { root } from './site.ts';

const HOSTS = ['esm.sh', 'cdn.jsdelivr.net', 'unpkg.com'];

/** Every package in a folder of packages, scoped and nested ones too. */
function packagesIn(folder) {
  let names;
  try {
    names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  } catch {
    return [];
  }
  return names.flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith('@')) return packagesIn(path);
    return [readPackage(path) ?? [], packagesIn(join(path, 'node_modules'))].flat();
  });
}

const installed = memo(String, () => packagesIn(join(root, 'node_modules')));

/** As a registry does, it gives the highest version that fits, whoever asks. */
function registry(roots) {
  return {
    find: (name, range) =>
      [...roots().flatMap(packagesIn), ...installed()]
        .filter((copy) => copy.name === name && fits(copy, range))
        .sort((a, b) => rcompare(a.version, b.version))[0],
    dependency: () => undefined,
  };
}

/** jsDelivr's `/+esm`: the code itself, whose imports name exact versions. */
async function jsDelivrModule(shelf, { name, version, path }) {
  const owner = shelf.find(name, version);
  if (!owner) return undefined;
  const isChunk = path.startsWith('/chunk-');
  const built = isChunk ? path.slice(1) : `${await entryFile(owner, path)}.mjs`;
  const code = await builtModule(owner, built);
  if (code === undefined) return undefined;
  const bytes = await rewriteImports(code, (specifier) => {
    if (isBare(specifier)) {
      const other = splitSpecifier(specifier);
      const range = dependenciesOf(owner).get(other.name) ?? 'latest';
      const target = other.name === name ? owner : shelf.find(other.name, range);
      return `/npm/${other.name}@${target?.version ?? range}${other.path}/+esm`;
    }
    if (!specifier.startsWith('.')) return specifier;
    const file = posix.join(posix.dirname(built), specifier).replace(/(?<=\.\w+)\.mjs$/, '');
    return `/npm/${idOf(owner)}/${file}/+esm`;
  });
  return { type: 'text/javascript;charset=utf-8', bytes };
}

/**
 * `url` answers as esm.sh over plain http, or as the CDN that the header `x-forwarded-host` names.
 * `tlsPort` answers as the CDN that the Host header names. `requests` lists the addresses asked
 * for. `outage(url)` can give a status to fail with, or 'hang up'. `roots` are more folders of packages.
 */
export async function startCdn({ roots = [] } = {}) {
  const shelf = registry(() => cdn.roots);
  const local = new LocalCdn(shelf, '/');

  async function answer(url) {
    const address = parseAddress(url);
    const isJsDelivr = address?.host === 'cdn.jsdelivr.net';
    if (isJsDelivr && address.kind === 'entry') return jsDelivrModule(shelf, address);
    const found = await local.answer(url);
    if (!found || address.kind !== 'file' || isJsDelivr) return found;
    const exact = parseAddress(found.url);
    if (exact.version === address.version && exact.path === address.path) return found;
    return { location: new URL(found.url).pathname + new URL(url).search };
  }

  async function respond(request, response) {
    const named = request.headers['x-forwarded-host'] ?? request.headers.host;
    const url = `https://${HOSTS.find((host) => host === named) ?? 'esm.sh'}${request.url}`;
    cdn.requests.push(url);
    response.setHeader('access-control-allow-origin', '*');
    response.setHeader('cache-control', 'no-store');
    const outage = cdn.outage?.(url);
    if (outage === 'hang up') return response.destroy();
    if (outage) return response.writeHead(outage).end('The stand-in CDN is down.');
    try {
      const found = await answer(url);
      if (!found) response.writeHead(404).end(`The stand-in CDN has no ${url}`);
      else if (found.location) response.writeHead(302, { location: found.location }).end();
      else response.writeHead(200, { 'content-type': found.type }).end(found.bytes);
    } catch (error) {
      response.writeHead(500).end(error.message);
    }
  }

  const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  const servers = [
    createServer(respond),
    createTlsServer({ key: pems.private, cert: pems.cert }, respond),
  ];
  const [port, tlsPort] = await Promise.all(
    servers.map(
      (server) =>
        new Promise((resolve) =>
          server.listen(0, '127.0.0.1', () => resolve(server.address().port)),
        ),
    ),
  );
  const cdn = {
    url: `http://127.0.0.1:${port}/`,
    tlsPort,
    roots,
    requests: [],
    outage: undefined,
    close: () =>
      Promise.all(
        servers.map((server) => {
          server.closeAllConnections();
          return new Promise((resolve) => server.close(resolve));
        }),
      ),
  };
  return cdn;
}
