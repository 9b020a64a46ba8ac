import { expect, test } from 'vitest';
import { pastedCode } from '../../../studio/opening/pasted-code.ts';

const fenced = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const JSX = "import React from 'react';\n\nconst App = () => <p>Hi</p>;\nexport default App;";
const STORY = `# Rain\n\n${fenced('js', 'import { chart } from "./chart.js";\ndisplay(chart());')}`;

const CODE = [
  ['App.jsx', JSX],
  ['App.jsx', 'const rows = [1, 2];\nexport default function App() {\n  return <p />;\n}'],
  ['App.tsx', `interface Props {\n  n: number;\n}\n${JSX}`],
  ['App.tsx', `${JSX}\nconst [a] = useState<Row[]>([]);`],
  ['App.vue', '<script setup>\nconst n = 1;\n</script>\n<template><p>{{ n }}</p></template>'],
  ['App.svelte', '<script>\n  let n = $state(0);\n</script>\n<p>{n}</p>'],
  ['index.js', "import * as d3 from 'd3';\nexport function main(box) {}"],
  ['index.html', '<!DOCTYPE html>\n<html><script>draw()</script></html>'],
  ['notebook.html', '<!doctype html>\n<notebook>\n<script type="module">1</script></notebook>'],
  ['chart.vl.json', '{ "data": { "values": [] }, "mark": "bar" }'],
  ['chart.vl.json', '// Bars\n{ "data": { "values": [], }, /* or "tick" */ "mark": "bar" }'],
  ['chart.vg.json', '{ "$schema": "https://vega.github.io/schema/vega/v6.json" }'],
];

test.each(CODE)("is a %s, also in a chat tool's answer (%#)", (name, code) => {
  const answer = `Here it is:\n\n${fenced('bash', 'npm i')}\n\n${fenced('js', code)}\n\nEnjoy.`;
  for (const text of [code, fenced('', code), answer.replaceAll('\n', '\r\n')])
    expect(pastedCode(text)).toEqual({ name, text: `${code}\n` });
});

test.each([STORY, `\`${fenced('md', STORY)}\``])('is a story (%#)', (text) => {
  expect(pastedCode(text)).toEqual({ name: 'index.md', text: `${STORY}\n` });
});

test.each([
  'import,export\n1,2',
  'export default\tyear\n3\t2020',
  'code,n\n<b>a</b>,1',
  '<5,6-10\n1,2',
  '{"data":{"a":1},"n":2}\n{"data":{"a":2},"n":3}',
  '[{ "mark": "A" }]',
  'Some words.',
])('%j is no code', (text) => expect(pastedCode(text)).toBeUndefined());
