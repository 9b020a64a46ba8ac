// A stylesheet that a package's code imports becomes a module that applies it, as under Vite.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { decodePath } from '../../runtime/base/path.ts';
import { fileInside, pathInside } from '../inside.ts';
import type { InstalledPackage } from './installed.ts';

export function sheets({ name, folder }: InstalledPackage, watch: Plugin): Plugin {
  return {
    name: 'sheets',
    setup(builder) {
      // By itself, esbuild would drop the import from a package that claims to have no side effects.
      builder.onResolve({ filter: /^\..*\.css$/ }, ({ path, resolveDir }) => {
        const file = ownFile(folder, resolveDir, path);
        return file ? { path: file } : undefined;
      });
      builder.onLoad({ filter: /\.css$/, namespace: 'file' }, async ({ path, suffix }) => {
        if (suffix) return undefined;
        const id = `${name}/${pathInside(folder, path)}`;
        const text = await wholeSheet(folder, path, watch);
        const { code = '', css = text } = path.endsWith('.module.css')
          ? await scoped(id, text)
          : {};
        return { contents: code + applying(id, css), loader: 'js' };
      });
    },
  };
}

function ownFile(folder: string, from: string, reference: string): string | undefined {
  const path = pathInside(folder, join(from, reference));
  return path && fileInside(folder, path);
}

/** The sheet with the package's files that it names inside it. Any other address stays as written. */
async function wholeSheet(folder: string, file: string, watch: Plugin): Promise<string> {
  const ownFiles: Plugin = {
    name: 'own-files',
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
        if (kind === 'entry-point') return { path };
        const found = ownFile(folder, resolveDir, decodePath(path.replace(/[?#].*/, '')));
        return found ? { path: found, pluginData: kind } : { path, external: true };
      });
      builder.onLoad({ filter: /./ }, async ({ path, pluginData }) => ({
        contents: await readFile(path),
        loader: pluginData === 'url-token' ? 'dataurl' : 'css',
      }));
    },
  };
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    // Without it, comments would name the user's folders.
    minifyWhitespace: true,
    logLevel: 'silent',
    plugins: [watch, ownFiles],
  });
  return outputFiles[0]!.text;
}

async function scoped(path: string, text: string) {
  const { default: compileCssModule } =
    await import('../../runtime/plugins/css-modules/compiler.ts');
  return compileCssModule({ compiler: 'css-modules', path, text, hasCamelCase: false });
}

/** Code that adds the sheet once, ahead of the viz's own, so that their rules win. */
function applying(id: string, css: string): string {
  return `
    const head = globalThis.document?.head;
    const id = ${JSON.stringify(id)};
    if (head && ![...head.children].some((each) => each.dataset?.packageSheet === id)) {
      const style = document.createElement("style");
      style.dataset.packageSheet = id;
      style.textContent = ${JSON.stringify(css)};
      const own = head.querySelector(":scope > :is(style:not([data-package-sheet]), link[rel=stylesheet])");
      head.insertBefore(style, own);
    }`;
}
