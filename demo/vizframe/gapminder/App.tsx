import { useLayoutEffect, useRef, useState } from 'react';
import { Bubbles, COLORS } from './Bubbles';
import { FIRST_YEAR, LAST_YEAR } from './data';

interface Props {
  year: number;
  onYear(year: number): void;
}

export function App({ year, onYear }: Props) {
  const plot = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<DOMRectReadOnly>();
  useLayoutEffect(() => {
    setSize(plot.current!.getBoundingClientRect());
    const observer = new ResizeObserver(([entry]) => setSize(entry.contentRect));
    observer.observe(plot.current!);
    return () => observer.disconnect();
  }, []);

  return (
    <figure>
      <header>
        <h1>Smaller families, longer lives</h1>
        <label>
          {FIRST_YEAR}
          <input
            type="range"
            aria-label="Year"
            min={FIRST_YEAR}
            max={LAST_YEAR}
            step={0.25}
            value={year}
            onChange={(event) => onYear(event.target.valueAsNumber)}
          />
          {LAST_YEAR}
        </label>
      </header>
      <ul>
        {Object.entries(COLORS).map(([region, color]) => (
          <li key={region}>
            <span style={{ color }}>●</span> {region}
          </li>
        ))}
      </ul>
      <div ref={plot}>
        {size && <Bubbles year={year} width={size.width} height={size.height} />}
      </div>
    </figure>
  );
}
