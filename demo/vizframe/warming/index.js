import { mount } from 'svelte';
import App from './App.svelte';

// The choice is kept in the viz's state, so that it outlasts an edit of the components.
export function main(container, { state, setState }) {
  const onchoose = (baseline) => setState((old) => ({ ...old, baseline }));
  mount(App, { target: container, props: { baseline: state.baseline, onchoose } });
}
