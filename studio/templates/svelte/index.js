import { mount } from 'svelte';
import App from './App.svelte';

export function main(container) {
  mount(App, { target: container });
}
