import { extent, line, mean, scaleLinear } from 'd3';
import { useState } from 'react';
import table from './temperature.csv';

const rows = table.map(({ year, anomaly }) => ({ year: +year, anomaly: +anomaly }));
const x = scaleLinear(
  extent(rows, (row) => row.year),
  [70, 740],
);
const y = scaleLinear(
  extent(rows, (row) => row.anomaly),
  [370, 10],
).nice();

export function App() {
  const [span, setSpan] = useState(11);
  const average = ({ year }) =>
    mean(
      rows.filter((row) => Math.abs(row.year - year) <= span / 2),
      (row) => row.anomaly,
    );
  const trend = line(
    (row) => x(row.year),
    (row) => y(average(row)),
  );

  return (
    <>
      <label>
        Global temperature, averaged over
        <input
          type="range"
          min="1"
          max="41"
          step="2"
          value={span}
          onChange={(event) => setSpan(+event.target.value)}
        />
        {span} {span === 1 ? 'year' : 'years'}
      </label>
      <svg viewBox="0 0 760 400" fill="#555">
        {y.ticks(5).map((tick) => (
          <g key={tick} transform={`translate(0, ${y(tick)})`}>
            <line x1="64" x2="750" stroke="#e4e4e4" />
            <text x="56" y="5" textAnchor="end">
              {tick.toFixed(1)} °C
            </text>
          </g>
        ))}
        {x.ticks(7).map((tick) => (
          <text key={tick} x={x(tick)} y="395" textAnchor="middle">
            {tick}
          </text>
        ))}
        {rows.map((row) => (
          <circle key={row.year} cx={x(row.year)} cy={y(row.anomaly)} r="3" fill="#9aa7b4" />
        ))}
        <path d={trend(rows)} fill="none" stroke="#c8372d" strokeWidth="3" />
      </svg>
    </>
  );
}
