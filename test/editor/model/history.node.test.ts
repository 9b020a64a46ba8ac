import { expect, test } from 'vitest';
import { History } from '../../../editor/model/history.ts';
import { StateHistory } from '../../../editor/model/state-history.ts';

test('the history drops its oldest steps past its size, but never the newest', () => {
  const history = new History();
  const undone = [];
  history.record({ small: '' });
  history.record({ large: { length: 2e8 } });
  while (history.canUndo.value)
    history.undo((changes) => (undone.push(...Object.keys(changes)), changes));
  expect(undone).toEqual(['large']);
});

test('the state history holds unchanged rows once, and takes late echoes for no new states', () => {
  const history = new StateHistory(async () => {});
  const stateOf = (n) => ({ n, rows: [{ a: 1 }] });
  for (const n of [1, 2, 3]) history.record(stateOf(n));
  expect(history.states.value[3].rows).toBe(history.states.value[1].rows);

  history.goTo(2);
  history.goTo(1);
  for (const n of [2, 1]) history.record(stateOf(n));
  expect([history.index.value, history.states.value.length]).toEqual([1, 4]);
  history.record(stateOf(2));
  expect([history.index.value, history.states.value.length]).toEqual([4, 5]);
});

test('the state history tells a property that is undefined from a missing one', () => {
  const history = new StateHistory(async () => {});
  const states = [{ pick: {} }, { pick: { a: undefined } }];
  for (const state of states) history.record(state);
  expect(history.states.value).toStrictEqual([{}, ...states]);
});
