// Imports that the build answers with text. See scripts/bundled-text.js.

declare module 'module:*' {
  const code: string;
  export default code;
}

declare module '*.py' {
  const source: string;
  export default source;
}
