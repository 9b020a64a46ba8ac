import { createRoot, type Root } from 'react-dom/client';
import type { MainOptions } from 'vizframe';
import { App } from './App';
import './style.css';

interface State {
  year?: number;
}

// With one root for all calls, React updates the page and does not build it again.
let root: Root | undefined;

export function main(container: HTMLElement, { state, setState }: MainOptions<State>) {
  root ??= createRoot(container);
  root.render(
    <App year={state.year ?? 1980} onYear={(year) => setState((old) => ({ ...old, year }))} />,
  );
}
