// Projects with an index.html. Each posts `{ rendered, charts }` once it has drawn an edit's value.

const library = (name) => `${location.origin}/rivals/libraries@1/${name}`;
const importMap = (imports) => `<script type="importmap">${JSON.stringify({ imports })}</script>`;
const html = (head, body) => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
const ENTRY = '<div id="root"></div><script type="module" src="index.js"></script>';
const D3_MAP = importMap({ d3: library('d3.js') });

const report = (value, selector) =>
  `top.postMessage({ rendered: ${value}, charts: document.querySelectorAll('${selector}').length }, '*');`;

const bars = (svg, value) => `
  const x = d3.scaleBand(d3.range(50), [0, 800]);
  ${svg}.attr('width', 800).attr('height', 400)
    .selectAll('rect').data(d3.range(50)).join('rect')
    .attr('x', x).attr('width', x.bandwidth()).attr('height', (d) => (d * 7 + ${value}) % 400);
  ${report(value, 'svg')}`;

/** Each gives the files for a value. */
const PAGES = {
  classic: (value) => ({
    'index.html': html(
      `<script src="${library('d3.min.js')}"></script>`,
      '<script src="chart.js"></script>',
    ),
    'chart.js': bars(`d3.select('body').append('svg')`, value),
  }),

  main: (value) => ({
    'index.html': html(D3_MAP, ENTRY),
    'index.js': `import { main } from './chart.js';
      let state = {};
      const render = () => main(document.getElementById('root'), { state, setState });
      const setState = (next) => { state = next(state); render(); };
      render();`,
    'chart.js': `import * as d3 from 'd3';
      export function main(container) { ${bars(`d3.select(container).selectAll('svg').data([0]).join('svg')`, value)} }`,
  }),

  modules: (value) => ({
    'index.html': html(D3_MAP, ENTRY),
    'index.js': `import { draw } from './chart.js'; draw();`,
    'chart.js': `import * as d3 from 'd3';
      export function draw() { ${bars(`d3.select('body').append('svg')`, value)} }`,
  }),

  // Without a GPU, a WebGL context takes far longer than all the rest, so it is also left out once.
  three: (value) => ({
    'index.html': html(importMap({ three: library('three.js') }), ENTRY),
    'index.js': `import * as THREE from 'three';
      const scene = new THREE.Scene();
      scene.add(new THREE.Mesh(new THREE.BoxGeometry(1, 1, ${value}), new THREE.MeshNormalMaterial()));
      document.body.append(document.createElement('canvas'));
      ${report(value, 'canvas')}`,
  }),

  webgl: (value) => ({
    'index.html': html(importMap({ three: library('three.js') }), ENTRY),
    'index.js': `import * as THREE from 'three';
      const scene = new THREE.Scene();
      scene.add(new THREE.Mesh(new THREE.BoxGeometry(1, 1, ${value}), new THREE.MeshNormalMaterial()));
      const renderer = new THREE.WebGLRenderer();
      document.body.append(renderer.domElement);
      renderer.render(scene, new THREE.PerspectiveCamera());
      ${report(value, 'canvas')}`,
  }),

  // For editing, vizframe loads React's development build.
  react: (value, { editing }) => ({
    'index.html': html(
      importMap({
        react: library(`${editing ? 'development/' : ''}react.js`),
        'react/jsx-runtime': library(`${editing ? 'development/' : ''}jsx-runtime.js`),
        'react-dom/client': library(`${editing ? 'development/' : ''}client.js`),
      }),
      ENTRY.replace('index.js', 'index.jsx'),
    ),
    'index.jsx': `import React from 'react'; import { createRoot } from 'react-dom/client'; import { App } from './App.jsx';
      createRoot(document.getElementById('root')).render(<App />);`,
    'App.jsx': `import React, { useLayoutEffect, useState } from 'react';
      export function App() {
        const [bars] = useState(() => Array.from({ length: 50 }, (_, n) => n));
        useLayoutEffect(() => { ${report(value, 'svg')} });
        return <svg width="800" height="400">{bars.map((n) => <rect key={n} x={n * 16} width="15" height={(n * 7 + ${value}) % 400} />)}</svg>;
      }`,
  }),
};

export function createPage(name, options) {
  const edit = (value) => PAGES[name](value, options);
  return { files: edit(0), edit };
}
