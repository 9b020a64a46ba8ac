// Finds the Python packages that a viz imports, so that an export and the browser can keep them.
import { textOf } from '../../base/content.ts';

/** The part of pyodide-lock.json that says what is where. */
export type Builds = Record<string, { file_name: string; imports: string[]; depends: string[] }>;

export function readBuilds(lockfile: Uint8Array): Builds {
  return (JSON.parse(textOf(lockfile)) as { packages: Builds }).packages;
}

/** The files of the packages that give these modules, and of all that those need. */
export function wheelsFor(modules: string[], builds: Builds): string[] {
  const names = new Set(
    Object.keys(builds).filter((name) =>
      builds[name]!.imports.some((each) => modules.includes(each)),
    ),
  );
  for (const name of names) {
    for (const other of builds[name]?.depends ?? [])
      names.add(other.toLowerCase().replace(/[_.]+/g, '-'));
  }
  return [...names].flatMap((name) => builds[name]?.file_name ?? []);
}
