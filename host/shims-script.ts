export { default as shimsScript } from 'script:es-module-shims';
