import rows from './data/fruit.csv';
import { total } from './total';
import './style.css';

export function main(container: HTMLElement): void {
  container.innerHTML = `<p>${total(rows)} kg</p>`;
}
