export { shared } from 'shared';
