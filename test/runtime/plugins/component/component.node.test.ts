import { describe, expect, test } from 'vitest';
import { isWrittenForTailwind } from '../../../../runtime/plugins/component/tailwind-use.ts';
import { useLinking } from '../../../support/linking.ts';

const linking = useLinking();

const APP = 'export default function App() { return <p />; }';
const RENDER = "import { createRoot } from 'react-dom/client';";
const isMounted = ({ plan }) => plan.entries[0] === '~vizframe/mount.js';

describe('an index.jsx', () => {
  test.each([
    APP,
    'const App = () => <p />;\nexport default App;',
    'export default () => <p />;',
    'const App = () => <p />;\nexport { App as default };',
    "import { memo } from 'react';\nconst App = () => <p />;\nexport default memo(App);",
    "import React from 'react';\nexport default class extends React.Component { render() { return <p />; } }",
    `${RENDER}\nexport default function Map() { return <p onClick={() => createRoot(tip).render(<b />)} />; }`,
    `// export function main() {}\n${APP}`,
    `/*\n\`\`\`jsx\n<App />\n\`\`\`\n*/\n${APP}`,
  ])('is mounted: %s', async (code) => {
    const linked = await linking.link({ 'index.jsx': code });
    expect([linked.problems, isMounted(linked)]).toEqual([[], true]);
  });

  test.each([
    `${APP}\nexport function main(box) {}`,
    `${APP}\nconst viz = () => {};\nexport { viz };`,
    'export default function main(box) { box.append(<p />); }',
    'const draw = (box) => box.append(<p />);\nexport default draw;',
    'export default (container) => container.append(<p />);',
    'export default { icon: <p /> };',
    `${RENDER}\n${APP}\ncreateRoot(document.body).render(\n  <App />,\n);`,
  ])('is left to itself: %s', async (code) => {
    const linked = await linking.link({ 'index.jsx': code });
    expect([linked.problems, linked.plan.entries]).toEqual([[], ['index.jsx']]);
  });

  test('is mounted from the edit that makes it a component, until one gives it a main', async () => {
    const { edit } = await linking.link({ 'index.jsx': 'console.log(1);' });
    expect(isMounted(await edit({ 'index.jsx': APP }))).toBe(true);
    expect(isMounted(await edit({ 'index.jsx': `${APP}\nexport function main() {}` }))).toBe(false);
  });
});

test.each([
  [
    { 'A.jsx': APP, 'B.vue': '<template><p /></template>' },
    'could start from A.jsx or B.vue. Call one of them index, as in index.jsx, or open that file',
  ],
  [
    { 'A.jsx': `\`\`\`jsx\n${APP}\n\`\`\`` },
    /^syntax-error A.jsx:1:1 This line is Markdown[^]*```\.$/,
  ],
  [
    { 'index.jsx': `Here's \`App\`:\r\n\r\n\`\`\`\r\n${APP}\r\n\`\`\`` },
    'index.jsx:3:1 This line is Markdown',
  ],
  [{ 'A.svelte': '```svelte\n<p>Hi</p>\n```' }, 'A.svelte:1:1 This line is Markdown'],
  [{ 'A.jsx': 'function App() { return <p />; }' }, 'Add a line such as "export default App;"'],
  [
    { 'A.jsx': `import { Card } from '@/components/ui/card';\nexport default () => <Card />;` },
    /A.jsx:1:23 .* shadcn\/ui.* Add that copy at components\/ui\/card.tsx/,
  ],
])('%j says what to do', async (files, message) => {
  expect((await linking.link(files)).problems.join()).toMatch(message);
});

test("a copy of shadcn/ui's file is found with no alias", async () => {
  const { problems } = await linking.link({
    'A.jsx': `import { Card } from '@/components/ui/card';\nexport default () => <Card />;`,
    'components/ui/card.tsx': 'export const Card = () => <div />;',
  });
  expect(problems).toEqual([]);
});

describe('Tailwind', () => {
  test.each([
    [true, '<p className="h-64" />'],
    [true, '<p className={`md:p-4 ${on ? "bg-red-500" : "text-white"}`} />'],
    [true, `<p :class="{ 'font-bold': on }" class="flex card w-[3px]" />`],
    [true, '<p class="p-4 a b" /><style>.a, .b { color: red }</style>'],
    [false, '<p className="container grid hidden" />'],
    [false, '<p className="row mb-3 btn btn-primary col-md-6" />'],
    [false, '<p class="p-4" /><style>.p-4 { padding: 0 }</style>'],
    [false, '<p style={{ width: "w-4" }}>text-sm</p>'],
  ])('is needed (%s) for %s', (expected, code) => {
    expect(isWrittenForTailwind(['A.jsx'], () => code)).toBe(expected);
  });

  test('comes and goes with the classes, and never beside a stylesheet', async () => {
    const app = (names, head = '') => ({
      'A.jsx': `${head}export default () => <p className="${names}" />;`,
    });
    const { css, edit } = await linking.link({ ...app('chart'), 'own.css': 'p { top: 0 }' });
    expect(css).toBe('');
    expect((await edit(app('bg-opacity-50'))).css).toMatch(/box-sizing[^]*\.bg-opacity-50/);
    expect((await edit(app('p-4', "import './own.css';"))).css).toBe('p { top: 0 }');
  });

  test.each(['^3', '^4'])("%s has the colours that shadcn/ui's files name", async (tailwindcss) => {
    const { css, problems } = await linking.link({
      'A.jsx': 'export default () => <p className="p-4 bg-primary/90 text-muted-foreground" />;',
      'package.json': JSON.stringify({ devDependencies: { tailwindcss } }),
    });
    expect(problems).toEqual([]);
    expect(css).toMatch(/\.bg-primary\\\/90[^]*\.text-muted-foreground/);
    expect(css).not.toContain('@theme');
  });

  test('is of the version in package.json', async () => {
    const { css, problems } = await linking.link({
      'A.jsx': 'export default () => <p className="p-4 shadow-xs" />;',
      'package.json': '{ "devDependencies": { "tailwindcss": "^4" } }',
    });
    expect(problems).toEqual([]);
    expect(css).toContain('.shadow-xs');
  });
});
