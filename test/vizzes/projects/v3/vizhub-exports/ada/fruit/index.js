export { default as rows } from './fruit.csv';
