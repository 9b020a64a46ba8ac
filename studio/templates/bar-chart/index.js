// Gravity at the equator in m/s², from NASA's Planetary Fact Sheet.
import planets from './planets.csv';
import './style.css';

const color = '#3457d5';
const highlight = '#e8843c';
const barHeight = 28;

// vizframe calls main again whenever the state or the code changes.
export function main(container, { state, setState }) {
  const max = Math.max(...planets.map((row) => Number(row.gravity)));

  const bars = planets.map(({ planet, gravity }) => {
    const bar = document.createElement('button');
    bar.textContent = planet;
    bar.dataset.value = gravity;
    bar.style.setProperty('--share', gravity / max);
    bar.style.setProperty('--color', planet === state.selected ? highlight : color);
    bar.style.height = `${barHeight}px`;
    bar.onclick = () => setState((old) => ({ ...old, selected: planet }));
    return bar;
  });

  const heading = document.createElement('h1');
  heading.textContent = 'Gravity on the planets, in m/s²';
  container.replaceChildren(heading, ...bars);
}
