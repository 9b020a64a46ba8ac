import { createRoot } from 'react-dom/client';
import { unit } from '@ada/units';
import rows from './fruit.csv';

interface Row {
  fruit: string;
  weight: string;
}

const Line = ({ fruit, weight }: Row) => <p>{`${fruit} ${weight} ${unit}`}</p>;

createRoot(document.getElementById('root')!).render(
  rows.map((row: Row) => <Line key={row.fruit} {...row} />),
);
