import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { applySplices } from '../../../runtime/base/syntax/apply-splices.ts';
import { SEEN_AS } from '../../../runtime/build/reader-page.ts';
import { locationSplices } from '../../../runtime/project/site/routed-page.ts';

function run(code, hasPage = true) {
  const location = { pathname: 'real' };
  const [window, lent] = [{ location }, { pathname: 'lent' }];
  const seenAs = (value) =>
    value === window ? { location: lent } : value === location ? lent : value;
  const globals = { window, location, ...(hasPage && { [SEEN_AS]: seenAs }) };
  return runInNewContext(applySplices(code, locationSplices(code, 'script')), globals);
}

test.each([
  'location.pathname',
  'let a = 1\nwindow.location.pathname',
  'const own = { view: window }; own.view?.location["pathname"]',
  'const { location: here } = window; here.pathname',
  '({ location }).location.pathname',
])('the location that %j reads is lent, unless it runs apart from its page', (code) => {
  expect([run(code), run(code, false)]).toEqual(['lent', 'real']);
});

test.each([
  ['const row = Object.create(null); row.location = "Lima"; row.location', 'Lima'],
  ['((location) => { location++; return location })(1)', 2],
  ['({ at: 3, location() { return this.at } }).location()', 3],
  ['let none; none?.place.location.name', undefined],
  ['const kinds = { location: Array }; new kinds.location(4).length', 4],
  ['"location.pathname"', 'location.pathname'],
])('any other location stays itself: %j', (code, expected) => {
  expect(run(code)).toBe(expected);
});
