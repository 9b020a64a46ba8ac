import { mount, unmount } from 'svelte';
import { rows } from '@ada/0123456789abcdef0123456789abcdef';
import { withUnit } from '@ada/metric_units';
import Basket from './Basket.svelte';
import './style.css';

export const main = () => {
  throw new Error('`viz` should win over `main`.');
};

export const viz = (container, { state, setState, writeFile }) => {
  const { picked = 0 } = state;
  const total = withUnit(d3.sum(rows, (row) => +row.weight));
  const pick = () => {
    writeFile('picked.txt', `${picked + 1}`);
    setState((old) => ({ ...old, picked: picked + 1 }));
  };
  const basket = mount(Basket, { target: container, props: { total, picked, pick } });
  return () => unmount(basket);
};
