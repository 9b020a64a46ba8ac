import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { literalAt, literalsIn, recolor, stepNumber } from '../../../editor/text/literals.ts';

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
