import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const preflight = createRequire(import.meta.url).resolve('tailwindcss3/lib/css/preflight.css');

/**
 * Bundles Tailwind 3 without Node's modules. Given its config and its classes, the only file that
 * it reads is its own preflight.css.
 * @type {import('esbuild').Plugin}
 */
export const tailwind3 = {
  name: 'tailwind-3',
  setup(builder) {
    builder.onResolve({ filter: /^(fs|path|url|crypto)$/ }, ({ path, importer }) =>
      /[/\\]tailwindcss3[/\\]lib[/\\]/.test(importer)
        ? { path, namespace: 'tailwind-3' }
        : undefined,
    );
    builder.onLoad({ filter: /./, namespace: 'tailwind-3' }, () => ({ contents: '' }));
    builder.onLoad({ filter: /tailwindcss3[/\\]lib[/\\].*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(/_fs\.default\.readFileSync\(.*preflight\.css"\), "utf8"\)/, () =>
          JSON.stringify(readFileSync(preflight, 'utf8')),
        )
        .replace(/\bprocess\.env\.(DEBUG|JEST_WORKER_ID)\b/g, 'undefined'),
    }));
  },
};
