// For each framework, a `main` that mounts `Component`.
import type { Job } from '../../link/plugin.ts';
import { jsxSourceOf } from '../script/jsx.ts';

// The mounts plugin takes down the copy that React's `createRoot` or Svelte made in an earlier call.
const MAINS = {
  react: `import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
export function main(container) {
  createRoot(container).render(createElement(Component));
}`,
  reactBefore18: `import { createElement } from 'react';
import ReactDOM from 'react-dom';
export function main(container) {
  ReactDOM.render(createElement(Component), container);
  return () => ReactDOM.unmountComponentAtNode(container);
}`,
  preact: `import { h, render } from 'preact';
export function main(container) {
  render(h(Component), container);
  return () => render(null, container);
}`,
  vue: `import { createApp } from 'vue';
export function main(container) {
  const app = createApp(Component);
  app.mount(container);
  return () => app.unmount();
}`,
  svelte: `import { mount } from 'svelte';
export function main(target) {
  if (Component.prototype?.$destroy) new Component({ target });
  else mount(Component, { target });
}`,
};

export function mainFor({ viz, env }: Job, path: string, text: string): string {
  const versionOf = (name: string) => env.addresses.versionOf(viz, name);
  // An index.js may pass on the component of another file.
  const ending = /\.(vue|svelte)$/i.exec(path) ?? /\.(vue|svelte)["']/.exec(text);
  const framework = ending?.[1]!.toLowerCase() ?? jsxSourceOf(text, versionOf) ?? 'react';
  if (framework === 'react' && /^\D?1[67]\b/.test(versionOf('react') ?? ''))
    return MAINS.reactBefore18;
  return MAINS[framework as keyof typeof MAINS];
}
