import { axes } from '@vizframe/axes';
import { scaleLinear, scaleSqrt, select } from 'd3';
import { countriesIn } from './data';

export const COLORS: Record<string, string> = {
  Americas: '#59a14f',
  'East Asia & Pacific': '#e8566c',
  'Europe & Central Asia': '#edb120',
  'Middle East & North Africa': '#9c6ade',
  'South Asia': '#2cb1bc',
  'Sub-Saharan Africa': '#4269d0',
};

const LABELLED = ['China', 'India', 'Brazil', 'Nigeria'];

interface Props {
  year: number;
  width: number;
  height: number;
}

export function Bubbles({ year, width, height }: Props) {
  const x = scaleLinear([0.5, 8.5], [64, width - 24]);
  const y = scaleLinear([25, 85], [height - 52, 36]);
  const radius = scaleSqrt([0, 1.3e9], [0, Math.min(width, height) / 9]);
  const countries = countriesIn(year).map((country) => ({
    ...country,
    cx: x(country.fertility),
    cy: y(country.lifeExpectancy),
    r: radius(country.population) + 1.5,
  }));
  const drawAxes = (group: SVGGElement | null) => {
    if (group) axes(select(group), { x, y, xLabel: 'Babies per woman', yLabel: 'Life expectancy' });
  };

  return (
    <svg width={width} height={height} role="img" aria-label="Life expectancy against fertility">
      <g ref={drawAxes} />
      <text className="year" x={x(0.7)} y={y(27)} fontSize={Math.min(width, height) / 4}>
        {Math.floor(year)}
      </text>
      {countries.map(({ name, region, cx, cy, r }) => (
        <circle key={name} cx={cx} cy={cy} r={r} fill={COLORS[region]}>
          <title>{name}</title>
        </circle>
      ))}
      {countries
        .filter(({ name }) => LABELLED.includes(name))
        .map(({ name, cx, cy, r }) => (
          <text key={name} className="name" x={cx} y={r > 24 ? cy + 4 : cy + r + 13}>
            {name}
          </text>
        ))}
    </svg>
  );
}
