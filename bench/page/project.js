// The projects that are measured: a tree of modules, each with four imports and about 60 lines.

export const WORKLOADS = {
  5: { modules: 5 },
  30: { modules: 30 },
  '30 + CSV': { modules: 30, rows: 50_000 },
  300: { modules: 300 },
};

function filler(index, typed) {
  const type = (name) => (typed ? `: ${name}` : '');
  return Array.from(
    { length: 9 },
    (_, n) => `export function scale${n}(values${type('number[]')}, size = ${index + n + 1}) {
  const low = Math.min(...values);
  const span = Math.max(...values) - low || 1;
  return values.map((value${type('number')}) => ((value - low) / span) * size);
}
`,
  ).join('\n');
}

function table(rows) {
  const row = (n) =>
    `${n},2024-01-${(n % 28) + 1},group ${n % 40},${(n * 7919) % 1000}.5,${(n * 31) % 97}`;
  return `id,date,group,value,count\n${Array.from({ length: rows }, (_, n) => row(n)).join('\n')}\n`;
}

/**
 * Returns the files, and `edit(value)`, which gives them with a new value in the last leaf.
 * `main` draws the sum of all leaves' values, and posts it to the page as `{ rendered }`.
 */
export function createProject({ modules, rows = 0, extension = 'js' }) {
  const count = modules - 1;
  const source = (index, own) => {
    const children = [1, 2, 3, 4].map((n) => index * 4 + n).filter((child) => child <= count);
    const imports = children.map(
      (child) => `import { value as v${child} } from './m${child}.${extension}';\n`,
    );
    const sum = [own, ...children.map((child) => `v${child}`)].join(' + ');
    return `${imports.join('')}\n${filler(index, extension === 'ts')}\nexport const value = ${sum};\n`;
  };

  const files = {
    [`index.${extension}`]: `${rows ? "import rows from './data.csv';" : 'const rows = [];'}
${source(0, 0)}
export function main(container) {
  container.textContent = value + ' and ' + rows.length + ' rows';
  top.postMessage({ rendered: value }, '*');
}
`,
  };
  for (let index = 1; index <= count; index++) files[`m${index}.${extension}`] = source(index, 0);
  if (rows) files['data.csv'] = table(rows);
  return {
    files,
    edit: (value) => ({ ...files, [`m${count}.${extension}`]: source(count, value) }),
  };
}

/** A Svelte component that `main` mounts. */
export function createSvelteProject() {
  const edit = (value) => ({
    'index.js': `import { mount } from 'svelte';
import App, { value } from './App.svelte';
export function main(container) {
  mount(App, { target: container });
  top.postMessage({ rendered: value }, '*');
}`,
    'App.svelte': `<script module>export const value = ${value};</script>
<script>let bars = $state([3, 1, 4, 1, 5, 9, 2, 6]);</script>
<svg viewBox="0 0 80 20">
  {#each bars as bar, i}<rect x={i * 10} width="9" height={bar + (value % 10)} />{/each}
</svg>
<style>rect { fill: steelblue; }</style>`,
  });
  return { files: edit(0), edit };
}
