import { createRoot, type Root } from 'react-dom/client';
import type { MainOptions } from 'vizframe';
import { App } from './App';
import './style.css';

interface State {
  root?: Root;
  year?: number;
}

export function main(container: HTMLElement, { state, setState }: MainOptions<State>) {
  // With the root in the state, React updates the page and does not build it again.
  if (!state.root) return setState((old) => ({ ...old, root: createRoot(container) }));
  state.root.render(
    <App year={state.year ?? 1980} onYear={(year) => setState((old) => ({ ...old, year }))} />,
  );
}
