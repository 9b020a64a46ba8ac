import * as Plot from '@observablehq/plot';
import { fit } from './model.py';
import './style.css';

const HORIZON = 2035;

const PAGE = `
  <figure>
    <header>
      <h1>The Keeling curve</h1>
      <label>Fit up to <output></output> <input type="range" min="1970" max="2020" /></label>
    </header>
    <div>Starting Python…</div>
  </figure>`;

export function main(container, { state, setState }) {
  if (!container.firstChild) container.innerHTML = PAGE;
  if (!state.size) {
    new ResizeObserver(([{ contentRect: box }]) => {
      setState((old) => ({ ...old, size: [box.width, box.height] }));
    }).observe(container.querySelector('figure > div'));
    return setState((old) => ({ ...old, size: [640, 400] }));
  }

  const { until = 1995, size } = state;
  const slider = container.querySelector('input');
  container.querySelector('output').value = slider.value = until;
  slider.oninput = () => setState((old) => ({ ...old, until: slider.valueAsNumber }));

  // Python answers later, by when the reader may have moved on.
  let isCurrent = true;
  fit(until, HORIZON).then((result) => {
    if (isCurrent)
      container.querySelector('figure > div').replaceChildren(chart(result, until, size));
  });
  return () => (isCurrent = false);
}

function chart({ readings, model }, until, [width, height]) {
  const end = model.at(-1);
  return Plot.plot({
    width,
    height,
    margin: 40,
    marginLeft: 60,
    marginRight: 28,
    style: 'font-size: 12px',
    ariaLabel: 'Carbon dioxide at Mauna Loa, with a fitted curve',
    x: { label: null, tickFormat: 'd', tickSize: 0 },
    y: {
      label: 'CO₂ at Mauna Loa (ppm)',
      labelOffset: 36,
      domain: [300, 480],
      grid: true,
      tickSize: 0,
    },
    marks: [
      Plot.rectX([until], { x1: until, x2: HORIZON, fill: '#e8566c', fillOpacity: 0.06 }),
      Plot.text(['Predicted →'], {
        x: until,
        frameAnchor: 'bottom-left',
        dx: 8,
        dy: -8,
        fill: '#c93a51',
      }),
      Plot.dot(readings, { x: 'year', y: 'ppm', r: 1.5, fill: '#1d2733', fillOpacity: 0.6 }),
      Plot.line(model, { x: 'year', y: 'ppm', stroke: '#e8566c', strokeWidth: 1, clip: true }),
      Plot.text([end], {
        x: 'year',
        y: ({ ppm }) => Math.min(ppm, 470),
        text: ({ ppm }) => `${Math.round(ppm)} ppm in ${HORIZON}`,
        textAnchor: 'end',
        dx: -8,
        dy: -18,
        fill: '#c93a51',
        fontWeight: 700,
      }),
    ],
  });
}
