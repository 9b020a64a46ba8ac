import { cp } from 'node:fs/promises';
import { build } from 'esbuild';
import { browser, publicEntries } from './bundle.js';
import { bundledText } from './bundled-text.js';

await build({
  entryPoints: { cli: 'cli/main.ts' },
  outdir: 'lib',
  chunkNames: 'cli-[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The libraries' ES builds, as for the browser: their CommonJS ones would need `require`.
  mainFields: ['module', 'main'],
  external: ['esbuild'],
  alias: browser.alias,
  // PostCSS is CommonJS alone, and requires Node's own modules.
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  plugins: [bundledText()],
  logLevel: 'warning',
});

// cli/run/server.ts has it beside dist/, which is `vizframe/` there.
await build({
  ...browser,
  entryPoints: ['cli/run/page/index.ts'],
  outfile: 'lib/cli-page.js',
  plugins: [publicEntries('./vizframe')],
});

await cp('cli/starter', 'lib/starter', { recursive: true });
