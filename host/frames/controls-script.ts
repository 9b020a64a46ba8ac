export { default } from 'script:frame/controls/index.ts';
