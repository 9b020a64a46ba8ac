// Loaded only for a viz with components that is being edited.
export { default as preact } from 'hot:preact.ts';
export { default as react } from 'hot:react.ts';
