// The built-in file types. Each has a folder, with a small loader that every viz downloads, and a
// compiler that comes when a file needs it.
import type { Compile } from './job.ts';
import { jsonLoader } from './json/loader.ts';
import type { Loader } from './loader.ts';
import { scriptLoaders } from './script/loader.ts';
import { svelteLoader } from './svelte/loader.ts';
import { tableLoader } from './table/loader.ts';
import { yamlLoader } from './yaml/loader.ts';

export function builtInLoaders(compile: Compile): Loader[] {
  return [
    ...scriptLoaders(compile),
    svelteLoader(compile),
    tableLoader(compile),
    jsonLoader(compile),
    yamlLoader(compile),
  ];
}
