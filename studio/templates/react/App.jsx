import { useState } from 'react';

const values = [4, 8, 15, 16, 23, 42];

export function App() {
  const [scale, setScale] = useState(10);
  return (
    <>
      <label>
        Scale{' '}
        <input
          type="range"
          min="1"
          max="20"
          value={scale}
          onChange={(event) => setScale(event.target.valueAsNumber)}
        />
      </label>
      {values.map((value) => (
        <div key={value} className="bar" style={{ width: value * scale }} />
      ))}
    </>
  );
}
