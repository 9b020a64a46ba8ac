import { expect, test } from 'vitest';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const index = (body) => ({
  'index.js': `import * as d3 from 'd3';
    import * as Plot from '@observablehq/plot';
    export function main(box, { state, setState }) {
      box.innerHTML = '<h1>Title</h1>';
      const html = (text) => box.insertAdjacentHTML('beforeend', text);
      const chart = () => d3.select(box).append('svg').call((svg) => svg.append('g').call(d3.axisRight(d3.scaleLinear([0, 99]))));
      const bar = (svg) => svg.append('rect').attr('width', 9);
      ${body}
    }`,
});

const findings = (viz) =>
  viz.page.evaluate(async () => {
    await window.viz.settled();
    return (await window.viz.inspect()).map(({ code }) => code);
  });

test.each([
  [
    'a chart whose label speaks of an axis',
    `box.append(Plot.barY([1]).plot({ ariaLabel: 'The y-axis is rain' }));`,
  ],
  ['marks of the class tick', `bar(chart()).attr('class', 'tick').attr('height', 9);`],
  ['bars that grow after a delay', `bar(chart()).transition().delay(900).attr('height', 9);`],
  ['an axis beside its chart', `chart().attr('width', 120); html('<svg><circle r=50 /></svg>');`],
  [
    'dots that are lines of no length',
    `chart().append('path').attr('d', 'M50,50h0').attr('stroke', 'red').attr('stroke-linecap', 'round');`,
  ],
  ['a sheet of symbols', `html('<svg><symbol><circle r=9 /></symbol></svg>');`],
  ['a canvas off the page', `html('<canvas style="position: absolute; left: -999px"></canvas>');`],
  ['a canvas in closed details', `html('<details><p>More</p><canvas></canvas></details>');`],
  ['a canvas further down', `html('<div style="height: 2000px"></div><canvas></canvas>');`],
])('there is no warning of %s', async (_, body) => {
  const viz = await stage.open();
  expect((await viz.run(index(body))).status).toBe('started');
  expect(await findings(viz)).toEqual([]);
});

test('a chart that a filter has emptied gets a warning only after an edit', async () => {
  const viz = await stage.open();
  const body = `bar(chart()).attr('height', state.town ? 0 : 9);`;
  await viz.run(index(body));
  await viz.setState({ town: 'Atlantis' });
  expect(await findings(viz)).toEqual([]);
  await viz.update(index(`${body} html('<p>Note');`));
  expect(await findings(viz)).toEqual(['empty-chart']);
});
