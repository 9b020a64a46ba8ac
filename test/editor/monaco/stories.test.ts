import { expect, test } from 'vitest';
import { complete, hoverShows, problemsOf, textsOf, useEditor } from '../../support/editor.ts';

const { open } = useEditor({ ownPage: true });

const colourOf = (editor, text) =>
  editor.root
    .locator('.view-line')
    .getByText(text)
    .first()
    .evaluate((span) => getComputedStyle(span).color);

test('highlights and completes in the cells of a story', async () => {
  const story = `---
title: 'matter'
---
# Heading \${1234} rest
Plain words, it's \${ {a: 'quoted'}.a } so.

\`\`\`js echo
const size = view(Inputs.range()), when = Promise.resolve(new Date());
\`\`\`

\`\`\`js






\`\`\`

Inline: `;
  const editor = await open({ 'index.md': story, 'data/cars.csv': 'power\n1' }, { paused: true });
  const colours = (...texts) => Promise.all(texts.map((text) => colourOf(editor, text)));
  await expect
    .poll(async () => new Set(await colours('const', 'quoted', '1234', 'Plain')).size)
    .toBe(4);
  expect(await colours('matter', 'rest', 'so.')).toEqual(await colours('quoted', 'const', 'Plain'));
  await hoverShows(editor, 'view', 'Shows an input.');

  const line = (number, typed, label) => complete(editor, ['index.md', number], typed, label);
  expect(await line(12, 'size.toFi', 'toFixed')).toBe('size.toFixed');
  expect(await line(13, 'when.getFull', 'getFullYear')).toBe('when.getFullYear');
  expect(await line(14, 'Inputs.sel', 'select')).toBe('Inputs.select');
  expect(await line(15, `FileAttachment('da`, 'data/cars.csv')).toBe(
    `FileAttachment('data/cars.csv')`,
  );
  expect(await line(16, 'Plot.areaY', 'areaY')).toBe('Plot.areaY');
  expect(await line(20, '${wid', 'width')).toBe('Inline: ${width}');
  await textsOf(await problemsOf(editor)).toEqual([]);
});

test('completes in the cells of a notebook', async () => {
  const notebook = `<notebook>
  <script type="text/markdown">
    Prose \${
    + 1234}
  </script>
  <script type="text/x-typescript">
    const total: number = 1;
  </script>
  <script type="module">
    import { hsl } from "npm:d3-color@3";


  </script>
</notebook>`;
  const editor = await open({ 'index.html': notebook }, { paused: true });
  const colours = () => Promise.all(['const', '1234', 'Prose'].map((it) => colourOf(editor, it)));
  await expect.poll(async () => new Set(await colours()).size).toBe(3);
  const line = (number, typed, label) => complete(editor, ['index.html', number], typed, label);
  expect(await line(11, 'total.toFi', 'toFixed')).toBe('total.toFixed');
  expect(await line(12, 'hsl("red").bright', 'brighter')).toBe('hsl("red").brighter');
  expect(await line(3, 'tot', 'total')).toBe('    Prose ${total');
  await textsOf(await problemsOf(editor)).toEqual([]);
});
