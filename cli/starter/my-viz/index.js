import rows from './data.csv';

// This is called again each time that the state changes.
export function main(container, { state, setState }) {
  const longest = Math.max(...rows.map((row) => +row.days));
  const bars = rows.map(({ planet, days }) => {
    const bar = document.createElement('button');
    bar.textContent = `${planet}: ${days} days`;
    bar.style.cssText = `
      display: block; margin: 8px 0; padding: 12px 6px; border: 0; white-space: nowrap;
      width: ${(100 * days) / longest}%; font: 14px system-ui; text-align: left; color: black;
      background: ${planet === state.chosen ? 'orange' : 'lightsteelblue'};`;
    bar.onclick = () => setState({ chosen: planet });
    return bar;
  });
  container.replaceChildren(...bars);
}
