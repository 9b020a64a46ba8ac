// Preloaded into the CLI under test. The CDNs' names lead to the stand-in, and no other outside
// host can be reached.
const CDN_HOSTS = ['esm.sh', 'cdn.jsdelivr.net', 'unpkg.com'];
const { STAND_IN_CDN } = process.env;
const realFetch = globalThis.fetch;

globalThis.fetch = async (address, init) => {
  const { hostname, origin, pathname, search } = new URL(address);
  if (hostname === '127.0.0.1' || hostname === 'localhost') return realFetch(address, init);
  if (!STAND_IN_CDN || !CDN_HOSTS.includes(hostname)) throw new TypeError('no network in tests');
  const headers = { ...init?.headers, 'x-forwarded-host': hostname };
  const response = await realFetch(new URL(pathname + search, STAND_IN_CDN), { ...init, headers });
  const url = response.url.replace(STAND_IN_CDN, `${origin}/`);
  return Object.defineProperty(response, 'url', { value: url });
};
