import { cpSync } from 'node:fs';
import { build } from 'esbuild';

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
  logLevel: 'warning',
});

cpSync('cli/starter', 'lib/starter', { recursive: true });
