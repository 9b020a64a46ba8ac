// Where Prettier looks for a file's settings. Most are dotfiles, which are no part of a viz on disk.
import { foldersAround } from './tree.ts';

/** In each folder, the first that is there counts. */
export const PRETTIER_CONFIGS = [
  'package.json',
  'package.yaml',
  '.prettierrc',
  ...['json', 'yml', 'yaml', 'json5'].map((ending) => `.prettierrc.${ending}`),
  ...['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
  '.prettierrc.toml',
];

/** The paths of all that can have a say in how a file is formatted. */
export function formatSettingsPaths(path: string): string[] {
  const names = [...PRETTIER_CONFIGS, '.prettierignore', '.editorconfig'];
  return foldersAround(path).flatMap((folder) => names.map((name) => folder + name));
}
