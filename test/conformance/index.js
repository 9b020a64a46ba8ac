// Runs each case in each mode, shows the results, and posts them to /report. It drives itself, so
// that it runs in any browser. It needs dist/ at /dist/, and the packages beside this file.
import { createViz } from '/dist/vizframe.js';
import { CASES } from './cases.js';

const packages = {
  module: ({ name }) => new URL(`packages/${name}@1.js`, location).href,
  file: ({ name }) => new URL(`packages/${name}@1.js`, location).href,
};

const PLACEMENTS = {
  served: { mode: 'served' },
  inline: { mode: 'inline' },
  'second origin': { mode: 'served', sandboxUrl: `http://127.0.0.1:${location.port}/dist/` },
};

const results = {};
for (const [mode, options] of Object.entries(PLACEMENTS)) {
  for (const [name, run] of Object.entries(CASES)) {
    const container = document.body.insertBefore(
      document.createElement('div'),
      document.body.firstChild,
    );
    container.style.cssText = 'width: 400px; height: 200px';
    const viz = createViz(container, { ...options, packages, loopGuard: 1500 });
    const outcome = await run(viz, container).then(
      () => 'passed',
      (error) => `${error.message}`,
    );
    viz.dispose();
    container.remove();
    results[`${mode}: ${name}`] = outcome;
    document
      .getElementById('results')
      .appendChild(document.createElement('li'))
      .append(`${mode}: ${name}: ${outcome}`);
  }
}
await fetch('/report', { method: 'POST', body: JSON.stringify(results) });
