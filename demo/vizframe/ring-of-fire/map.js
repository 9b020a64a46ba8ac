import * as Plot from '@observablehq/plot';

export function worldMap(quakes, { land, longitude, width }) {
  return Plot.plot({
    width,
    height: width * 0.6,
    ariaLabel: `A map of ${quakes.length} earthquakes`,
    projection: { type: 'equal-earth', rotate: [-longitude, 0], inset: 1 },
    r: { type: 'identity' },
    marks: [
      Plot.sphere({ fill: 'var(--theme-background-alt)' }),
      Plot.graticule({ strokeOpacity: 0.06 }),
      Plot.geo(land, { fill: 'var(--theme-foreground-fainter)' }),
      Plot.dot(quakes, {
        x: 'longitude',
        y: 'latitude',
        r: (quake) => (width / 3000) * 1.85 ** quake.magnitude,
        fill: 'var(--theme-red)',
        fillOpacity: 0.6,
        stroke: 'var(--theme-background)',
        strokeWidth: 0.5,
        title: (quake) => `Magnitude ${quake.magnitude}, ${quake.place}`,
        tip: true,
      }),
    ],
  });
}
