import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as helpers from '../../editor/helpers/index.ts';
import { History } from '../../editor/model/history.ts';
import { StateHistory } from '../../editor/model/state-history.ts';
import { stateFromJson, stateToJson } from '../../editor/model/state-json.ts';
import { literalAt, literalsIn, recolor, stepNumber } from '../../editor/text/literals.ts';
import { difference, spanOf } from '../../editor/text/spans.ts';

const SEED = { seed: 6, numRuns: 300 };

describe('literals', () => {
  test.each([
    ['a.js', 'f(-1, x-2, x - 3, .5, 4.25)', ['-1', '2', '3', '.5', '4.25']],
    ['a.js', 'd3.v5 + h1 + 0xff + 1e3 + 1_000 + 5n + "7.9.2"', []],
    ['a.js', `fill('red', red, '#fa0', 'reddish', this.#bad, 'transparent')`, ['#fa0', 'red']],
    [
      'a.css',
      'a { border: 1px solid tan; color: rgb(1, 2, 3) }',
      ['rgb(1, 2, 3)', 'tan', '1', '1', '2', '3'],
    ],
    ['a.css', '.red, a:hover .tan { white-space: pre; background: url(red.png) }', []],
  ])('in %s: %s', (path, line, found) => {
    expect(literalsIn(line, path).map(({ text }) => text)).toEqual(found);
  });

  test('a stepped number keeps its decimals, and the code around it keeps its meaning', () => {
    const numbers = fc.tuple(fc.integer({ min: 0, max: 999 }), fc.integer({ min: 0, max: 2 }));
    const heads = fc.constantFrom('', '-', '9-', '9 -', '9 - ', '9+', '9*-', '(9)-', '9- -');
    fc.assert(
      fc.property(
        numbers,
        heads,
        fc.integer({ min: -2000, max: 2000 }),
        ([units, decimals], head, steps) => {
          const text = head + (units / 10 ** decimals).toFixed(decimals);
          const literal = literalAt({ path: 'a.js', text }, text.length);
          const written = stepNumber(literal, steps);
          const wanted = Number(literal.text) + steps / 10 ** decimals;
          const evaluate = (code) => new Function(`return ${code}`)();
          const operator = literal.before.endsWith('9 ') ? '+' : '';
          expect(evaluate(literal.before + written)).toBeCloseTo(
            evaluate(`${literal.before}${operator}(${wanted})`),
            6,
          );
          expect(written.split('.')[1]?.length ?? 0).toBe(decimals);
        },
      ),
      SEED,
    );
  });

  test.each([
    ['"2020-01-|05"', -1, '04'],
    ['"2020-01-|09"', 1, '10'],
    ['|0.5', -1, '0.4'],
    ['|1 ** 2', -5, '0'],
    ['x -|1 ** 2', -1, '-2'],
  ])('%s stepped by %i is %s', (marked, steps, written) => {
    const literal = literalAt({ path: 'a.js', text: marked.replace('|', '') }, marked.indexOf('|'));
    expect(stepNumber(literal, steps)).toBe(written);
  });

  test.each([
    ['teal', '#ff0000'],
    ['#00000080', '#ff000080'],
    ['rgba(1, 2, 3, 0.5)', 'rgba(255, 0, 0, 0.5)'],
    ['hsl(90, 10%, 10%)', 'hsl(0, 100%, 50%)'],
  ])('red in the notation of %s is %s', (original, written) => {
    expect(recolor(original, '#ff0000')).toBe(written);
  });
});

describe('spans', () => {
  test('a difference rebuilds the new text, and splits no character', () => {
    const texts = fc.string({ unit: fc.constantFrom('a', '\n', '😀', '😁', '𐘀'), maxLength: 6 });
    fc.assert(
      fc.property(texts, texts, (before, after) => {
        const { start, end, text } = difference(before, after);
        expect(before.slice(0, start) + text + before.slice(end)).toBe(after);
        expect(text.isWellFormed() && before.slice(start, end).isWellFormed()).toBe(true);
      }),
      SEED,
    );
  });

  test('a place past the end of its line or file stays inside', () => {
    expect(spanOf('ab\ncd', { line: 2 })).toEqual({ start: 3, end: 5 });
    expect(spanOf('ab\ncd', { line: 1, column: 9 })).toEqual({ start: 2, end: 2 });
    expect(spanOf('ab\ncd', { line: 1e9 })).toEqual({ start: 5, end: 5 });
  });
});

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

test('editing a state as JSON keeps what JSON cannot hold', () => {
  const state = {
    n: 1,
    range: [new Date(0), NaN],
    picked: new Set(['a']),
    by: new Map([['k', 2n]]),
  };
  const json = stateToJson(state)
    .replace('"n": 1', '"n": 2')
    .replace('1970', '1971')
    .replace('"a"', '"b"');
  expect(stateFromJson(json, state)).toEqual({
    ...state,
    n: 2,
    range: [new Date('1971-01-01'), NaN],
    picked: new Set(['b']),
  });
});

test('rows of a state keep their dates and sets when an edit moves them', () => {
  const rows = [{ k: 'a' }, { k: 'b', day: new Date(0), tags: new Set([1]) }];
  const [, kept] = JSON.parse(stateToJson(rows));
  expect(stateFromJson(JSON.stringify({ rows: [kept] }), { rows })).toEqual({ rows: [rows[1]] });
});

describe('helpers', () => {
  const check = helpers.expect;
  const cyclic = () => ((self) => Object.assign(self, { self }))({});
  const fail = () => Promise.reject(new Error('no'));
  afterEach(() => vi.restoreAllMocks());

  test.each([
    [NaN, 'toBe', NaN, true],
    [{}, 'toBe', {}, false],
    [async () => 1, 'toBe', 1, true],
    [fail, 'toBe', undefined, false],
    [{ a: [1, new Date(0)], b: undefined }, 'toEqual', { a: [1, new Date(0)] }, true],
    [{ a: 1, b: 2 }, 'toEqual', { a: 1 }, false],
    [[1], 'toEqual', { 0: 1 }, false],
    [new Map([[1, { a: 1 }]]), 'toEqual', new Map([[1, { a: 2 }]]), false],
    [new Set([[1], [2]]), 'toEqual', new Set([[2], [1]]), true],
    [new Set([[1], [2]]), 'toEqual', new Set([[1], [1]]), false],
    [cyclic(), 'toEqual', cyclic(), true],
    [[{ a: 1, b: 2 }], 'toEqual', [check.objectContaining({ a: 1 })], true],
    ['penguin', 'stringMatching', /^pen/, true],
    [5, 'stringMatching', '5', false],
    [{ a: 1 }, 'objectContaining', { b: undefined }, false],
    [[1, [2], 3], 'arrayContaining', [3, [2]], true],
    [[1], 'arrayContaining', [1, 2], false],
  ])('expect(%o).%s(%o) is %s', async (subject, matcher, wanted, passed) => {
    const logged = vi.spyOn(console, passed ? 'info' : 'error').mockReturnValue();
    expect(await check(subject)[matcher](wanted)).toBe(passed);
    expect(logged.mock.calls).toMatchObject([[expect.any(String), { vizframeResult: { passed } }]]);
  });

  test('perf waits for a promise, and hands on its value', async () => {
    const logged = vi.spyOn(console, 'info').mockReturnValue();
    const result = helpers.perf(async () => 7, { label: 'Load' });
    expect(logged).not.toHaveBeenCalled();
    expect(await result).toBe(7);
    expect(logged.mock.calls[0][0]).toMatch(/^Load: /);
  });
});
