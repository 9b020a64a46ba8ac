import * as Plot from '@observablehq/plot';

const harvest = [
  { fruit: 'Apples', tonnes: 3 },
  { fruit: 'Pears', tonnes: 5 },
];

export function main(container) {
  container.replaceChildren(
    Plot.plot({
      title: 'Harvest & yield',
      subtitle: 'In tonnes',
      caption: 'Made up',
      height: 250,
      color: { legend: true, tickFormat: (fruit) => `Ripe ${fruit}` },
      marks: [Plot.barY(harvest, { x: 'fruit', y: 'tonnes', fill: 'fruit' })],
    }),
  );
}
