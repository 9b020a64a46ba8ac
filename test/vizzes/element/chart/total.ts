import { sum } from 'd3-array';

export const total = (rows: { weight: string }[]) => sum(rows, (row) => Number(row.weight));
