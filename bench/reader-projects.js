// What reader.js publishes. Each project calls `drawn()` once its picture is in the document.

const [ROOT, BENCH] = ['node_modules', 'bench/node_modules'];
const range = (length) => Array.from({ length }, (_, index) => index);

const CSV = `day,value\n${range(365)
  .map((day) => `${day},${(50 + 40 * Math.sin(day / 20)).toFixed(1)}`)
  .join('\n')}`;

function project(entry, files, packages = {}) {
  const dependencies = Object.fromEntries(Object.keys(packages).map((name) => [name, '*']));
  const page = `<!doctype html><link rel="icon" href="data:,"><div id="app"></div><script type="module" src="/${entry}"></script>`;
  const manifest = JSON.stringify({ type: 'module', dependencies });
  return { packages, files: { 'index.html': page, 'package.json': manifest, ...files } };
}

const LINE_CHART = `
  const rows = await d3.csv('data.csv', d3.autoType);
  const x = d3.scaleLinear(d3.extent(rows, (row) => row.day), [40, 380]);
  const y = d3.scaleLinear([0, d3.max(rows, (row) => row.value)], [180, 10]);
  const svg = d3.select(box).append('svg').attr('viewBox', [0, 0, 400, 200]);
  svg.append('g').attr('transform', 'translate(0,180)').call(d3.axisBottom(x));
  svg.append('g').attr('transform', 'translate(40,0)').call(d3.axisLeft(y));
  svg.append('path').attr('d', d3.line((row) => x(row.day), (row) => y(row.value))(rows));
  drawn();`;

const REACT = { react: BENCH, 'react-dom': BENCH };
const JSX = `esbuild: { jsx: 'automatic' }`;
const mounted = `import { useEffect } from 'react';
  import { createRoot } from 'react-dom/client';
  createRoot(document.querySelector('#app')).render(<App />);`;

export const PROJECTS = {
  '30 TypeScript modules': project('main.ts', {
    ...Object.fromEntries(
      range(30).map((index) => [
        `part-${index}.ts`,
        `export const label = (size: number): string => \`<p>${index}: \${size * ${index}}</p>\`;`,
      ]),
    ),
    'main.ts': `${range(30)
      .map((index) => `import { label as label${index} } from './part-${index}';`)
      .join('\n')}
      document.querySelector('#app')!.innerHTML = ${range(30)
        .map((index) => `label${index}(2)`)
        .join(' + ')};
      drawn();`,
  }),
  'd3 and a CSV': project(
    'main.js',
    {
      'public/data.csv': CSV,
      'main.js': `import * as d3 from 'd3'; const box = '#app'; ${LINE_CHART}`,
    },
    { d3: ROOT },
  ),
  'Vue and Plot': project(
    'main.js',
    {
      'vite.config.js': `import vue from '@vitejs/plugin-vue'; export default { plugins: [vue()] };`,
      'main.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app');`,
      'App.vue': `<script setup>
        import * as Plot from '@observablehq/plot';
        import { onMounted, ref } from 'vue';
        const box = ref();
        onMounted(() => {
          box.value.append(Plot.lineY(Array.from({ length: 365 }, (_, day) => Math.sin(day / 20))).plot());
          drawn();
        });
        </script><template><h1>A wave</h1><div ref="box" /></template>`,
    },
    {
      vue: ROOT,
      '@vue/compiler-sfc': ROOT,
      '@observablehq/plot': ROOT,
      '@vitejs/plugin-vue': BENCH,
    },
  ),
  'React, Tailwind and Sass': project(
    'main.jsx',
    {
      'vite.config.js': `import tailwind from '@tailwindcss/vite'; export default { plugins: [tailwind()], ${JSX} };`,
      'base.css': '@import "tailwindcss";',
      'bars.scss': '$ink: teal; .bar { background: $ink; &:hover { opacity: 0.5 } }',
      'main.jsx': `import './base.css'; import './bars.scss'; ${mounted}
        function App() {
          useEffect(() => void drawn(), []);
          return <div className="flex items-end gap-1 p-4">{[3, 5, 8].map((n) => <p key={n} className="bar w-8" style={{ height: 10 * n }} />)}</div>;
        }`,
    },
    { ...REACT, sass: ROOT, immutable: ROOT, tailwindcss: BENCH, '@tailwindcss/vite': BENCH },
  ),
  'recharts and lucide': project(
    'main.jsx',
    {
      'vite.config.js': `export default { ${JSX} };`,
      'main.jsx': `import { TrendingUp } from 'lucide-react';
        import { Bar, BarChart, Tooltip, XAxis, YAxis } from 'recharts'; ${mounted}
        function App() {
          useEffect(() => void drawn(), []);
          const data = [3, 5, 8].map((value, name) => ({ name, value }));
          return <><TrendingUp /><BarChart width={600} height={300} data={data}>
            <XAxis dataKey="name" /><YAxis /><Tooltip /><Bar dataKey="value" isAnimationActive={false} />
          </BarChart></>;
        }`,
    },
    { ...REACT, recharts: BENCH, 'lucide-react': BENCH },
  ),
};

const tiles = range(6).map((index) => `me/tile-${index}`);

export const BOARD = {
  tiles,
  packages: { d3: ROOT },
  files: {
    'me/board/board.json': JSON.stringify({
      version: 1,
      tiles: tiles.map((name, index) => ({
        viz: `@${name}`,
        x: 4 * (index % 3),
        y: 4 * Math.floor(index / 3),
        w: 4,
        h: 4,
      })),
    }),
    ...Object.fromEntries(
      tiles.flatMap((name) => [
        [`${name}/data.csv`, CSV],
        [
          `${name}/index.js`,
          `import * as d3 from 'd3'; export async function main(box) {${LINE_CHART}}`,
        ],
      ]),
    ),
  },
};
