// What the linker asks about packages, and what it is told.
import type { Content } from '../base/content.ts';
import type { Manifest } from './manifest.ts';

/** A viz, as far as its packages depend on it. Each viz is one object for as long as it is linked. */
export interface Dependent {
  /** '' for the running viz, else `@user/slug/`. */
  readonly prefix: string;
  /** Where its package.json and its lockfiles are found. */
  readonly files: Pick<ReadonlyMap<string, Content>, 'get' | 'has'>;
  readonly manifest: Manifest;
}

export interface Need {
  viz: Dependent;
  /** The name that the viz knows the package by. */
  name: string;
  /** '' for the package itself, else a path that starts with a slash. */
  path: string;
  /**
   * An `import` can turn out to be a module or a file. An `asset` or a `style` is a file that the
   * package's `exports` may rename, and a `file` is one at exactly that path.
   */
  form: 'import' | 'asset' | 'style' | 'file';
  inWorker?: boolean;
  /** The version to take if no package.json names one. */
  fallback?: string;
}

export interface Found {
  url: string;
  /** The file's path in its package, if the address gives it as published and not as a module. */
  file?: string;
  /** Why the package cannot be had. The address is then of no use. */
  problem?: string;
}

/** Stands in `Reads` for the answer to a need. No file has this id. */
export function needId({ viz, name, path, form, inWorker, fallback }: Need): string {
  return ['//', viz.prefix, name, path, form, !!inWorker, fallback].join();
}

export function declaredVersion({ manifest }: Dependent, name: string): string | undefined {
  return manifest.dependencies.get(name) ?? manifest.devDependencies.get(name);
}

/** Create React App lists these among the dependencies, and they lead to over a thousand others. */
const TOOL =
  /^(react-scripts|@craco\/craco|node-sass|webpack(-cli|-dev-server)?|parcel(-bundler)?|snowpack)$|^@testing-library\//;

/** The dependencies that a page is offered, whether or not its code imports them. */
export function offeredBy({ manifest }: Dependent): string[] {
  return [...manifest.dependencies.keys()].filter((name) => !TOOL.test(name));
}
