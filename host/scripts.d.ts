/** A module, bundled as the text of a classic script. See scripts/bundle-runtime.js. */
declare module 'script:*' {
  const text: string;
  export default text;
}

/** A module of frame/hot/, bundled as text. */
declare module 'hot:*' {
  const text: string;
  export default text;
}
