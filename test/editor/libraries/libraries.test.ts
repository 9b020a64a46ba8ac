import { expect, test } from 'vitest';
import {
  addEditor,
  complete,
  hoverShows,
  problemsOf,
  showing,
  textsOf,
  useEditor,
} from '../../support/editor.ts';
import { manifest, publish, setCdn } from '../../support/packages.ts';

const { open, stage } = useEditor({ ownPage: true });

/** Has one error of its own, which shows that the file has been checked. */
const USING_UNTYPED = `import Thing, { Base, make, type Options } from 'untyped';
import { passedOn } from './all';
import { scale } from '@/scale';
interface Props extends Options { own: number }
class Mine extends Base<Props> { override run() { return this.inherited; } }
const props: Omit<Props, 'own'> & Props = { own: make<number>(passedOn), theirs: 1 };
export const view = <Thing {...props} size={props.theirs} mine={new Mine()} />;
scale.nope;
export const narrowed = (it: { ok: true } | { ok: false; why: string }) => it.ok || it.why;`;

// It comes first, while the page has not yet met a script.
test('fetches the types for a component that is the only file', async () => {
  publish(stage.cdn, 'rings@1.0.0');
  publish(stage.cdn, '@types/rings@1.0.0', { files: { 'index.d.ts': 'export const ring: 1;' } });
  await open({ 'A.svelte': "<script>import { ring } from 'rings';</script>" }, { paused: true });
  await expect.poll(() => stage.cdn.requests.join()).toMatch(/@types\/rings@1.0.0\/index.d.ts/);
});

test('knows packages and globals by version, in each editor apart, and keeps them for offline use', async () => {
  const { cdn } = stage;
  const release = (version, text) => {
    publish(cdn, `shapes@${version}`);
    publish(cdn, `@types/shapes@${version}`, {
      files: { 'index.d.ts': `export as namespace Shapes;\n${text}` },
    });
  };
  release('1.0.0', 'export function oldCircle(): void;');
  release('2.0.0', '/** Draws a ring. */\nexport function circle(radius: number): void;');
  const files = {
    'index.ts': `import * as shapes from 'shapes';\n\nexport const later = () => shapes.oldCircle();\n${showing('"drawn"')}`,
    ...manifest({ shapes: '2' }),
  };
  const checked = async (editor) =>
    textsOf(await problemsOf(editor)).toEqual([
      expect.stringContaining("'oldCircle' does not exist"),
    ]);

  // While the types cannot be had, the picture shows, and the import says why it has none.
  setCdn(cdn, 'outage', (url) => url.includes('@types') && 503);
  const editor = await open(files);
  await editor.shows('drawn');
  await hoverShows(editor, `'shapes'`, /did not load.*503/);
  cdn.outage = undefined;
  await editor.page.evaluate(() => dispatchEvent(new Event('online')));
  await checked(editor);
  expect(await complete(editor, ['index.ts', 2], 'shapes.cir', 'circle')).toBe('shapes.circle');
  await editor.page.keyboard.type('(');
  await textsOf(editor.root.locator('.parameter-hints-widget.visible')).toEqual([
    expect.stringMatching(/circle\(radius: number\)[^]*Draws a ring/),
  ]);

  const page = {
    'index.html': '<script src="https://unpkg.com/shapes@1"></script>\n<script>\n\n</script>',
    'a.ts': 'Shapes.oldCircle();\nShapes.circle(1);',
  };
  const other = await addEditor(editor.page, { files: page, paused: true });
  await other.goTo('a.ts', 1);
  await textsOf(await problemsOf(other)).toEqual([
    expect.stringMatching(/'circle' does not exist[^]*a\.ts:2/),
  ]);
  expect(await complete(other, ['index.html', 3], 'Shapes.ol', 'oldCircle')).toBe(
    'Shapes.oldCircle',
  );

  cdn.outage = () => 'hang up';
  await checked(await open(files, { paused: true }));
});

test('knows real packages, imported vizzes and aliases, and blames nothing on a package without types', async () => {
  publish(stage.cdn, 'untyped@1.0.0');
  const editor = await open(
    {
      'index.js': `import { csvParse } from 'd3-dsv';\nimport * as axes from '@ada/axes';\n\n\n`,
      'A.vue': `<template>{{ a }}</template>\n<script setup lang="ts">\nimport { scale } from '@/scale';\n\n</script>`,
      'view.tsx': USING_UNTYPED,
      'all.ts': `export * from 'untyped';`,
      'src/scale.ts': 'export const scale = 1;',
      'tsconfig.json': '{ "compilerOptions": { "strict": true, "paths": { "@/*": ["./src/*"] } } }',
    },
    { paused: true },
  );
  await editor.root.evaluate((element) => {
    const axes = { 'index.js': 'export function leftAxis(scale) {}' };
    element.options = { resolveViz: (name) => (name === '@ada/axes' ? axes : undefined) };
  });
  await hoverShows(editor, `'d3-dsv'`, 'those of @types/d3-dsv@3');
  await editor.goTo('view.tsx', 1);
  await textsOf(await problemsOf(editor)).toEqual([
    expect.stringMatching(/'nope' does not exist[^]*view\.tsx:8/),
  ]);
  expect(await complete(editor, ['A.vue', 4], 'scale.toF', 'toFixed')).toBe('scale.toFixed');
  expect(await complete(editor, ['index.js', 3], 'axes.le', 'leftAxis')).toBe('axes.leftAxis');
  expect(await complete(editor, ['index.js', 4], `;csvParse('').colu`, 'columns')).toBe(
    `;csvParse('').columns`,
  );

  await editor.page.keyboard.press('F2');
  await editor.root.locator('.monaco-editor-overlaymessage', { hasText: 'of a package' }).waitFor();
});
