// A router reads the path of the page's address, and takes its site to start at the root.
import type { Plugin } from '../../link/plugin.ts';
import { packageAt } from '../../packages/sources.ts';
import { wrapped } from '../addresses/index.ts';

const ROUTER =
  /^(react-router(-dom)?|vue-router|wouter|navigo|page|preact-(router|iso)|svelte-routing|@(tanstack|reach|solidjs)\/([a-z]+-)?router)(\/|$)/;

/** A base is left out: it says where the site is, and a route is the same wherever that is. */
const REACT_ROUTER = `const { HashRouter: Hash, MemoryRouter, createHashRouter: createHash, createMemoryRouter } = library;
  const hasAddress = location.protocol !== 'about:';
  const Router = (hasAddress && Hash) || MemoryRouter;
  const create = (hasAddress && createHash) || createMemoryRouter;
  const AnyRouter = Router.prototype?.render ? Router : (props) => Router({ ...props, basename: undefined });
  const createAnyRouter = (routes, options) => create(routes, { ...options, basename: undefined });
  export { AnyRouter as BrowserRouter, AnyRouter as HashRouter,
    createAnyRouter as createBrowserRouter, createAnyRouter as createHashRouter };`;

const VUE_ROUTER = `export const createWebHistory = () =>
    location.protocol === 'about:' ? library.createMemoryHistory() : library.createWebHashHistory();
  export default library.default;`;

/** Where a page is not at the root of a host, a router keeps its route in the hash. In a srcdoc, which has no address, it does so in memory. */
const OFF_THE_PATH = new Map([
  ['react-router', REACT_ROUTER],
  ['react-router-dom', REACT_ROUTER],
  ['vue-router', VUE_ROUTER],
]);

export const routers: Plugin = {
  name: 'routers',
  resolve({ job, specifier }) {
    job.isRouted ||= isRouterPackage(packageAt(specifier)?.name ?? specifier);
    return undefined;
  },
  transform({ code, data }, job) {
    job.isRouted ||= !data && routesByHand(code);
    return undefined;
  },
  wrap: (wanted, url) =>
    wanted.job.env.isServed && !wanted.job.env.pathInSite
      ? undefined
      : wrapped(wanted, url, OFF_THE_PATH.get(wanted.specifier)),
};

export function isRouterPackage(name: string): boolean {
  return ROUTER.test(name);
}

export function hasHashHistory(name: string): boolean {
  return OFF_THE_PATH.has(name);
}

export function routesByHand(code: string): boolean {
  return code.includes('pushState') && code.includes('location.pathname');
}
