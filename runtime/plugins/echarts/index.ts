// A CDN builds several of ECharts' entries, each with a core of its own. The chart types then register
// with one core while another draws, and a chart stays empty. So ECharts comes as the one file that
// its makers publish, which has all parts registered, and its other subpaths follow.
import type { Plugin, Target, Wanted } from '../../link/plugin.ts';
import { generated } from '../../link/target.ts';
import type { Bundle, Release } from '../../packages/release.ts';

const BUNDLE: Bundle = {
  file: '/dist/echarts.esm.min.js',
  paths: ['', '/core', '/core.js', '/lib/echarts', '/lib/echarts.js'],
};

/** Before 5, ECharts has no such file, and no need of one. */
function bundleOf({ name, version }: Release): Bundle | undefined {
  return name === 'echarts' && parseInt(version, 10) >= 5 ? BUNDLE : undefined;
}

export const echarts: Plugin = {
  name: 'echarts',
  bundleOf,
  resolve(wanted) {
    const { name, path, names, query } = wanted;
    const code = name === 'echarts' && !query && echartsPart(path, names);
    return code ? ifOneFile(wanted, code) : undefined;
  },
};

async function ifOneFile(wanted: Wanted, code: string): Promise<Target | undefined> {
  const { job, from, name, path } = wanted;
  const { addresses } = job.env;
  const need = { viz: job.viz, name, path, form: 'import', inWorker: from.inWorker } as const;
  await addresses.exactVersion(need);
  const release = addresses.releaseOf(need);
  return release && bundleOf(release) ? generated(wanted, name, code) : undefined;
}

/** The code that stands for another subpath, if that would need the core. */
function echartsPart(path: string, names: string[]): string | undefined {
  if (/^\/(charts|components|features|renderers|lib\/(chart|component)\/\w+)(\.js)?$/.test(path)) {
    const exports = names.map((each) => `install as ${JSON.stringify(each)}`);
    return `const install = () => {}; export { ${[...new Set(exports)].join(', ')} };`;
  }
  const script = /^(\/theme\/[\w-]+|\/i18n\/lang[A-Za-z]+(?:-br)?)(?:\.js)?$/.exec(path)?.[1];
  return (
    script &&
    `import * as echarts from "echarts"; import text from "echarts${script}.js?raw";
    new Function("define", "exports", text).call({ echarts });`
  );
}
