import rows from './n.csv?rows';

export function main(container) {
  container.textContent = `${rows.length} rows of ${rows[0].n}`;
}
