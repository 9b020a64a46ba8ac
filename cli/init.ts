import { existsSync, readFileSync, statSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { vizError } from '../runtime/base/diagnostic.ts';
import { OutputFolder } from './output.ts';
import { DIST, distPaths, STARTER, type Part } from './shipped.ts';
import { say, sizeText } from './terminal.ts';

/** `vizframe init`. Run again, it renews the browser files and touches nothing else. */
export async function init(
  site: string,
  options: { editor: boolean; starter: boolean; sandbox?: boolean },
) {
  if (statSync(site, { throwIfNoEntry: false })?.isFile()) {
    throw vizError('output-taken', `${site} is a file. Give the folder of a site.`);
  }
  const folder = join(site, 'vizframe');
  const isUpdate = existsSync(folder);
  const parts: Part[] = ['runtime'];
  if (options.sandbox) parts.push('sandbox');
  else if (options.editor) parts.push('editor');

  const output = new OutputFolder(folder, 'init');
  if (!options.sandbox && existsSync(join(folder, 'sandbox.html'))) {
    const message = `${folder} is a sandbox. Add --sandbox to update it, or remove it first.`;
    throw vizError('output-taken', message);
  }
  for (const path of distPaths(parts)) output.write(path, readFileSync(join(DIST, path)));
  output.commit();
  say(
    `${isUpdate ? 'Updated' : 'Wrote'} the browser files in ${folder} (${sizeText(output.size)}).`,
  );

  if (options.sandbox) say('Any site can run code on this origin. Keep nothing else on it.');
  else if (options.starter && !isUpdate) await addStarter(site);
  return 0;
}

async function addStarter(site: string): Promise<void> {
  const page = ['index.html', 'my-viz.html']
    .map((name) => join(site, name))
    .find((file) => !existsSync(file));
  const viz = join(site, 'my-viz');
  if (!page || existsSync(viz)) return say('Added no starter page, as its names are taken.');
  await cp(join(STARTER, 'my-viz'), viz, { recursive: true });
  await cp(join(STARTER, 'index.html'), page);
  say(`Wrote ${page}, which shows the viz in ${viz}. Open it through any static server.`);
}
