import { createRoot } from 'react-dom/client';
import { App } from './App.jsx';
import './style.css';

export function main(container) {
  createRoot(container).render(<App />);
}
