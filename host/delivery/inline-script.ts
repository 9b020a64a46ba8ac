export { default as frameScript } from 'script:frame/inline/index.ts';
