// Follows docs/tutorial.md. Every file and command comes from the document.
import { exec } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { loopbackEnv, startDev } from '../support/cli.ts';
import { folderOf, writeFiles } from '../support/folder.ts';
import { root, startSite } from '../support/site.ts';
import { backToGallery, card, frameIn, readyOffline, useStudio } from '../support/studio.ts';

const studio = useStudio();

/** The code blocks of each numbered section. A file's block follows its path and a colon. */
function stepsOf(markdown) {
  const block = /(?:`(?<path>[^`\n]+)`:\n\n)?^```(?<language>\w+)\n(?<code>.*?)^```$/gms;
  const [, ...sections] = markdown.split(/^## \d+\. /m);
  return sections.map((section) => [...section.matchAll(block)].map(({ groups }) => groups));
}

/** Does what code blocks say, starting in `cwd`. */
class Reader {
  devUrl;

  constructor(public cwd) {}

  async follow(blocks) {
    for (const { path, language, code } of blocks) {
      const lines = code.trimEnd().split('\n');
      if (language === 'sh') for (const line of lines) await this.type(line);
      else if (language === 'console') await this.expectOutput(lines);
      else if (language === 'diff') this.replaceLine(path, lines);
      else writeFiles(this.cwd, { [path]: code });
    }
  }

  async type(command) {
    const { cwd } = this;
    const { cdn } = studio;
    const [, folder] = /^cd (\S+)$/.exec(command) ?? [];
    const [, served] = /^npx vizframe dev (\S+)$/.exec(command) ?? [];
    if (folder) this.cwd = join(cwd, folder);
    else if (served) this.devUrl = (await startDev(served, { cwd, cdn })).url;
    else {
      // With its scripts, installing the clone could build it again under the feet of other tests.
      const npm = { npm_config_ignore_scripts: 'true', npm_config_offline: 'true' };
      return promisify(exec)(command, { cwd, env: { ...loopbackEnv(cdn), ...npm } });
    }
  }

  async expectOutput([command, ...output]) {
    const { stdout } = await this.type(command.replace('$ ', ''));
    expect(stdout.trimEnd().split('\n')).toEqual(output);
  }

  replaceLine(path, [removed, added]) {
    const text = readFileSync(join(this.cwd, path), 'utf8');
    writeFiles(this.cwd, { [path]: text.replace(removed.slice(1), added.slice(1)) });
  }
}

const bars = (scope) => frameIn(scope).locator('rect');
const fills = (scope) =>
  bars(scope).evaluateAll((all) => all.map((bar) => bar.getAttribute('fill')));
const titled = (scope, title) => frameIn(scope).getByText(title, { exact: true }).waitFor();
const withMarchPicked = (color) => Array(6).fill(color).with(2, 'orange');

test('the tutorial leads from an empty folder to a gallery that works offline', async () => {
  const steps = stepsOf(readFileSync(join(root, 'docs/tutorial.md'), 'utf8'));
  expect(steps).toHaveLength(6);
  const [project, draw, addState, edit, importIt, publish] = steps;
  const reader = new Reader(folderOf());
  symlinkSync(root, join(reader.cwd, 'vizframe'), 'junction');

  await reader.follow([...project, ...draw]);
  const page = await studio.open(reader.devUrl);
  await card(page, 'rain').click();
  await page.locator('viz-editor').waitFor();
  await titled(page, 'Rain by month');
  expect(await fills(page)).toEqual(Array(6).fill('steelblue'));

  await reader.follow(addState);
  await titled(page, 'Click a bar');
  await bars(page).nth(2).click();
  await titled(page, 'March: 74 mm');
  expect(await fills(page)).toEqual(withMarchPicked('steelblue'));

  await reader.follow(edit);
  await expect.poll(() => fills(page)).toEqual(withMarchPicked('seagreen'));

  await reader.follow(importIt);
  await backToGallery(page);
  await titled(card(page, 'total'), '395 mm so far');

  await reader.follow(publish);
  const site = await startSite({ folders: { '/rainfall/': join(reader.cwd, 'site') } });
  onTestFinished(site.close);
  await page.goto(`${site.url}rainfall/`);
  await page.getByRole('heading', { name: 'Rainfall' }).waitFor();
  await readyOffline(page);
  await site.close();
  studio.cdn.outage = () => 'hang up';
  await page.reload();
  await titled(card(page, 'rain'), 'Click a bar');
  await titled(card(page, 'total'), '395 mm so far');
}, 180_000);
