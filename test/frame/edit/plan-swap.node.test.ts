import { expect, test } from 'vitest';
import { canFollow, planSwap } from '../../../frame/edit/swapping/plan-swap.ts';

/** `imports` is in the order in which the modules run. The last is the entry. */
function graph(imports, { accepts = [], data = [], ...more } = {}) {
  const ids = Object.keys(imports);
  return {
    entries: ids.slice(-1),
    hasMain: true,
    mains: [{ id: 'index', cleansUp: false }],
    leftovers: [],
    spent: () => [],
    has: (id) => id in imports,
    importersOf: (id) => ids.filter((each) => imports[each].includes(id)),
    accepts: (acceptor, id) => accepts.includes(`${acceptor} ${id}`),
    order: () => ids,
    changedData: () => data,
    ...more,
  };
}
const TREE = { leaf: [], chart: ['leaf'], other: [], index: ['chart', 'other'] };
const stale = (...args) => [...planSwap(...args).stale].sort();

test('a change runs its importers again, and nothing else', () => {
  expect(stale(graph(TREE), ['leaf'])).toEqual(['chart', 'index', 'leaf']);
  expect(stale(graph(TREE), ['deleted'])).toEqual([]);
  expect(stale(graph({ a: ['b'], b: ['a'], index: ['a'] }), ['b'])).toEqual(['a', 'b', 'index']);
});

test('a module that remembers an old picture runs again when the main above it does', () => {
  const spent = () => ['other'];
  expect(stale(graph(TREE, { spent }), ['leaf'])).toEqual(['chart', 'index', 'leaf', 'other']);
  expect(stale(graph(TREE, { spent, accepts: ['chart chart'] }), ['leaf'])).toEqual([
    'chart',
    'leaf',
  ]);
});

test('a change stops where it is accepted, and needs a new page where nothing does', () => {
  const page = (accepts) => planSwap(graph(TREE, { hasMain: false, accepts }), ['leaf']);
  expect(page(['chart chart']).accepted).toEqual(new Map([['chart', ['chart']]]));
  expect(page(['chart leaf']).stale).toEqual(new Set(['leaf']));
  expect(page([])).toMatchObject({ keepsState: false });
});

test('data that was changed in place is loaded afresh only where that would show', () => {
  const imports = { rows: [], early: ['rows'], clean: ['rows'], index: ['early', 'clean'] };
  const cleaned = graph(imports, { data: [{ id: 'rows', by: ['clean'] }] });
  const all = ['clean', 'early', 'index', 'rows'];
  expect(stale(cleaned, ['index'])).toEqual(['index']);
  expect(stale(cleaned, ['clean'])).toEqual(all);
  expect(stale(cleaned, ['early'])).toEqual(all);
  expect(stale(graph(imports, { data: [{ id: 'rows' }] }), ['index'])).toEqual(all);
});

test('a document can take on a package or a script, but not take one back', () => {
  const plan = (imports, scripts) => ({
    entries: [],
    importMap: { imports },
    libraries: scripts.map((url) => ({ kind: 'script', url })),
  });
  const follows = (...next) => canFollow(plan({}, ['a.js']), { d3: 'd3@7' }, plan(...next));
  expect(follows({ d3: 'd3@7', three: 'three@1' }, ['a.js', 'b.js'])).toBe(true);
  expect(follows({ d3: 'd3@6' }, ['a.js'])).toBe(false);
  expect(follows({}, [])).toBe(false);
});

test('several places at which a change stops run in the order of a fresh load', () => {
  const imports = { rows: [], a: ['rows'], b: ['rows'], index: ['a', 'b'] };
  const page = { hasMain: false, accepts: ['index a', 'index b'] };
  expect([...planSwap(graph(imports, page), ['b', 'a']).accepted.keys()]).toEqual(['a', 'b']);
  const changed = graph(imports, { ...page, data: [{ id: 'rows', by: ['a', 'b'] }] });
  expect(planSwap(changed, ['a'])).toMatchObject({ reason: 'page' });
});

test.each([
  ['a context of a module that runs again', { reason: 'context', owner: 'chart' }, {}, 'context'],
  ['a context of one that does not', { reason: 'context', owner: 'other' }, {}, undefined],
  ['a context of a main that has promised nothing', { reason: 'context' }, {}, 'context'],
  [
    'a context of a main that has',
    { reason: 'context' },
    { mains: [{ id: 'index', cleansUp: true }] },
    undefined,
  ],
  [
    'a loop of a module that runs again',
    { reason: 'library-loop', owner: 'chart' },
    {},
    'library-loop',
  ],
])('%s', (_, leftover, more, reason) => {
  const leftovers = [{ callers: [], ...leftover }];
  expect(planSwap(graph(TREE, { leftovers, ...more }), ['leaf']).reason).toBe(reason);
});
