// Each frame has this file, so it must not import specs.ts, which brings semver.

/** Says that a package cannot be had, and what to try. Without a status, no server has answered. */
export function packageFailure(name: string, url: string, status: number | undefined): string {
  const what = /^@[^/]+\/[^/]+$/.test(name)
    ? `"${name}" as a viz, or as a package`
    : `the package "${name}"`;
  const cause = status ? `the server answered ${status}` : 'no answer could be read';
  return `Cannot load ${what} from ${url}: ${cause}. ${adviceFor(url, status)}`;
}

function adviceFor(url: string, status: number | undefined): string {
  if (!status) return 'Check the network and the address, and run again.';
  if (status === 403 && url.startsWith('https://cdn.jsdelivr.net/'))
    return 'jsDelivr refuses a package over 150 MB: take it from esm.sh, or install it.';
  if (status === 408) return 'It is still being built, so run again in a moment.';
  if (status === 429 || status > 500) return 'Run again in a moment.';
  if (status === 500) return 'It may not build for browsers: try another version.';
  return 'Check the name and the path, and the version in package.json.';
}
