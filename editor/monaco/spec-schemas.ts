// The schema of a Vega-Lite or Vega spec is a file of the package that runs the spec.
import type { Files, Packages } from 'vizframe';
import { textOf } from '../../runtime/base/content.ts';
import { Lockfile } from '../../runtime/packages/lockfile.ts';
import { declaredVersion } from '../../runtime/packages/needs.ts';
import { locate, packageSource } from '../../runtime/packages/sources.ts';
import { isSpec } from '../../runtime/plugins/vega/entries.ts';
import { languageOf } from '../../runtime/plugins/vega/language.ts';
import { sourceOf } from '../libraries/imports.ts';

/** The address of each spec's schema, by the spec's path. */
export function specSchemas(
  files: ReadonlyMap<string, Files[string]>,
  packages: Packages | undefined,
): Map<string, string> {
  const specs = [...files].filter(([path]) => isSpec(path));
  const source = specs.length > 0 && sourceFor(packages);
  if (!source) return new Map();
  const viz = sourceOf(files);
  const lock = Lockfile.of(viz);
  return new Map(
    specs.map(([path, content]) => {
      // While it is typed, a spec is often not JSON.
      const named = /"\$schema"\s*:\s*"([^"]*)/.exec(textOf(content))?.[1];
      const { name, versions } = languageOf(path, named);
      const spec = lock.pinned(name, declaredVersion(viz, name) ?? versions[name]);
      const { version } = lock.find('', name, spec) ?? spec;
      const url = source.file({ name, version, path: `/build/${name}-schema.json` });
      return [path, locate(source, url)];
    }),
  );
}

function sourceFor(packages: Packages | undefined) {
  try {
    return packageSource(packages);
  } catch {
    // The preview says what is wrong with the option.
    return undefined;
  }
}
