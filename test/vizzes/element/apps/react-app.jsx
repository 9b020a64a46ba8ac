import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import 'vizframe/element';
import { counter } from './counter.js';

function App() {
  const [label, setLabel] = useState('first');
  const [log, setLog] = useState([]);
  const note = (word) => setLog((words) => [...words, word]);
  return (
    <>
      <input value={label} onChange={(event) => setLabel(event.target.value)} />
      <output>{log.join(' ')}</output>
      {label && (
        <viz-frame
          base-url="./lib/"
          files={counter(label)}
          options={{ resolveViz: () => null, plugins: [] }}
          onrun={(event) => note(event.detail.status)}
          onwriteFile={(event) => note(event.detail.path)}
        />
      )}
    </>
  );
}

createRoot(document.querySelector('#app')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
