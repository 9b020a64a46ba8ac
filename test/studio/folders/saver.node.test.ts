import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Refusal } from '../../../studio/folders/folder.ts';
import { Keeper } from '../../../studio/folders/keeper.ts';
import { Saver } from '../../../studio/folders/saver.ts';

const textOf = (bytes) => bytes && Buffer.from(bytes).toString();

/** A saver with its disk, screen and history. Every call waits for `pause` before and after. */
function setUp(files, { pause = async () => {}, keyOf = (path) => path } = {}) {
  const disk = new Map(Object.entries(files));
  const later =
    (call) =>
    async (...args) => {
      await pause();
      const result = call(...args);
      await pause();
      return result;
    };
  const world = {
    disk,
    screen: { ...files },
    versions: [],
    setbacks: [],
    received: [],
    writes: [],
  };
  const access = {
    read: later((path) => (disk.has(keyOf(path)) ? Buffer.from(disk.get(keyOf(path))) : undefined)),
    replace: later((path, expected, next) => {
      if (path === world.broken) throw new Error('The file is read-only.');
      if (path === world.readOnly) throw new Refusal({ english: 'The file is read-only.' });
      if (disk.get(keyOf(path)) !== textOf(expected)) return false;
      if (next) disk.set(keyOf(path), textOf(next));
      else disk.delete(keyOf(path));
      world.writes.push({ [path]: textOf(next) ?? null });
      return true;
    }),
    move: later((from, to) => {
      if (keyOf(from) !== keyOf(to) && disk.has(keyOf(to))) return false;
      const text = disk.get(keyOf(from));
      Map.prototype.delete.call(disk, keyOf(from));
      Map.prototype.set.call(disk, keyOf(to), text);
      world.writes.push({ [from]: null, [to]: text });
      return true;
    }),
  };
  const keeper = new Keeper({ keep: later((version) => void world.versions.push(version)) });
  const saver = new Saver(files, access, '', keeper);
  saver.received.on(
    (changes) => (Object.assign(world.screen, changes), world.received.push(changes)),
  );
  saver.setbacks.on((setback) => world.setbacks.push(setback));
  const edit = (changes, move?) => (
    Object.assign(world.screen, changes),
    saver.save(changes, move)
  );
  const rename = (from, to) => edit({ [from]: null, [to]: world.screen[from] }, { from, to });
  return Object.assign(world, { saver, edit, rename });
}

const kept = ({ versions }) => versions.map(({ cause, files }) => [cause, files]);

test('late echoes of its own saves change nothing, and typing keeps one version', async () => {
  const world = setUp({ a: '' });
  for (const text of ['1', '12', '123']) {
    world.edit({ a: text });
    await world.saver.settled();
  }
  for (const echo of world.writes) {
    world.saver.hear(echo);
    await world.saver.settled();
  }
  expect(world.received).toEqual([]);
  expect(kept(world)).toEqual([['edit', { a: '' }]]);
});

test('a late echo takes no file from the screen when the viz has just been moved', async () => {
  const world = setUp({ a: '' });
  world.edit({ a: '12' });
  await world.saver.settled();
  world.disk.clear();
  world.saver.hear({ a: '1' });
  await world.saver.settled();
  expect(world.screen).toEqual({ a: '12' });
});

test('what was typed a moment ago is kept when its file is deleted', async () => {
  const world = setUp({});
  for (const changes of [{ a: 'new' }, { a: null }]) {
    world.edit(changes);
    await world.saver.settled();
  }
  expect(kept(world).at(-1)).toEqual(['deletion', { a: 'new' }]);
});

test('a replacement that fails leaves the old file, and does not hold up other files', async () => {
  const world = setUp({ a: 'a', c: 'c' });
  world.broken = 'b';
  world.edit({ a: null, b: 'a', c: 'edited' });
  await expect(world.saver.settled()).rejects.toThrow('b: The file is read-only.');
  expect(Object.fromEntries(world.disk)).toEqual({ a: 'a', c: 'edited' });
  world.broken = undefined;
  world.saver.save();
  await world.saver.settled();
  expect(Object.fromEntries(world.disk)).toEqual({ b: 'a', c: 'edited' });
  expect(kept(world).filter(([cause]) => cause === 'deletion')).toHaveLength(1);
});

test('a rename writes nothing, so one of case alone keeps the file on a full disk', async () => {
  const world = setUp({ a: 'text' }, { keyOf: (path) => path.toLowerCase() });
  world.broken = 'A';
  world.rename('a', 'A');
  await world.saver.settled();
  expect([...world.disk.values()]).toEqual(['text']);
  expect(kept(world)).toEqual([['edit', { a: 'text', A: null }]]);
});

test('renaming the entry is kept as a deletion, from which the viz can be brought back', async () => {
  const world = setUp({ 'index.js': 'code' });
  world.rename('index.js', 'chart.js');
  await world.saver.settled();
  expect(kept(world)).toEqual([['deletion', { 'index.js': 'code', 'chart.js': null }]]);
});

test('what cannot be made, renamed or deleted is taken back, with what was typed since', async () => {
  const world = setUp({ a: 'text', c: 'c' });
  world.disk.set('unlisted', 'theirs');
  world.readOnly = 'c';
  world.rename('a', '.a');
  world.edit({ '.env': '' });
  world.rename('a', 'unlisted');
  world.edit({ unlisted: 'typed', c: null });
  await world.saver.settled();
  expect(Object.fromEntries(world.disk)).toEqual({ a: 'typed', c: 'c', unlisted: 'theirs' });
  expect(world.screen).toEqual({ a: 'typed', c: 'c', '.a': null, '.env': null, unlisted: null });
  expect(world.setbacks.map(({ type }) => type)).toEqual([
    'notRenamed',
    'notMade',
    'notRenamed',
    'notDeleted',
  ]);
});

test('a file that the disk has and the screen had not is never taken for the user’s own', async () => {
  const world = setUp({});
  const unlisted = { opened: 'one', dropped: 'two', other: 'three' };
  for (const [path, text] of Object.entries(unlisted)) world.disk.set(path, text);
  for (const changes of [{ opened: '', dropped: 'two', other: 'mine' }, { dropped: null }]) {
    world.edit(changes);
    await world.saver.settled();
  }
  expect([Object.fromEntries(world.disk), world.screen]).toEqual([unlisted, unlisted]);
  // A version that called them missing would delete them when it is restored.
  expect(kept(world)).toEqual([['conflict', { other: 'mine' }]]);
  expect(world.setbacks.map(({ type }) => type)).toEqual(['conflict', 'found']);
});

test('a file that is no longer listed stays on disk, and on the screen if the user made it', async () => {
  const world = setUp({ named: 'data' });
  world.edit({ made: 'mine' });
  await world.saver.settled();
  world.saver.hear({ named: null, made: null });
  await world.saver.settled();
  expect(world.screen).toEqual({ named: null, made: 'mine' });
  expect(Object.fromEntries(world.disk)).toEqual({ named: 'data', made: 'mine' });
  expect(kept(world)).toEqual([['edit', { made: null }]]);
});

test('a conflict is kept once, however fast the user types', async () => {
  let keys = 20;
  const pause = () =>
    Promise.resolve().then(() => keys-- > 0 && world.edit({ a: `${world.screen.a}x` }));
  const world = setUp({ a: '' }, { pause });
  world.disk.set('a', 'theirs');
  world.edit({ a: 'mine' });
  await world.saver.settled();
  const conflicts = kept(world).filter(([cause]) => cause === 'conflict');
  expect(conflicts).toEqual([['conflict', { a: world.setbacks[0].mine }]]);
});

test.each([{ a: 'typed' }, { new: '' }])(
  '%o waits if the folder is gone, and can be saved',
  async (changes) => {
    const world = setUp({ a: 'a', b: 'b' });
    world.disk.clear();
    world.edit(changes);
    await expect(world.saver.settled()).rejects.toThrow('moved or deleted');
    expect([world.received, world.disk.size, world.saver.isGone]).toEqual([[], 0, true]);
    await world.saver.saveAgain();
    await world.saver.settled();
    expect(Object.fromEntries(world.disk)).toEqual({ a: 'a', b: 'b', ...changes });
    expect(world.versions.filter(({ files }) => 'b' in files)).toEqual([]);
  },
);

test('in any order of edits, renames, saves on disk and late news, both sides agree and no save is lost', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const step = fc.tuple(
    fc.constantFrom('type', 'delete', 'rename', 'save on disk', 'hear', 'go on', 'go on', 'go on'),
    fc.constantFrom('a', 'b'),
  );
  const check = async (steps) => {
    const waiting = [];
    const world = setUp({ a: 'a', b: 'b' }, { pause: () => new Promise((go) => waiting.push(go)) });
    const { disk, screen, saver, writes: news } = world;
    const goOn = () => (waiting.shift()?.(), vi.advanceTimersByTimeAsync(100));
    /** Contents from outside that the saver has replaced, and edits that the disk has. */
    const [overwritten, displaced] = [[], []];
    const write = disk.set.bind(disk);
    for (const method of ['set', 'delete']) {
      const change = disk[method].bind(disk);
      disk[method] = (path, text) => (overwritten.push(disk.get(path)), change(path, text));
    }
    saver.setbacks.on(({ mine }) => mine && displaced.push(mine));

    for (const [index, [action, path]] of steps.entries()) {
      if (action === 'type') world.edit({ [path]: `mine ${index}` });
      else if (action === 'delete') world.edit({ [path]: null });
      else if (action === 'rename') {
        const other = path === 'a' ? 'b' : 'a';
        if (screen[path] && !screen[other]) world.rename(path, other);
      } else if (action === 'hear') saver.hear(news.shift() ?? {});
      else if (action === 'go on') await goOn();
      else news.push({ [path]: write(path, `theirs ${index}`).get(path) });
    }
    do {
      if (news.length > 0) saver.hear(news.shift());
      await goOn();
    } while (news.length + waiting.length + vi.getTimerCount() > 0);

    expect(saver.state.value).toEqual({ step: 'saved' });
    for (const path of ['a', 'b']) expect(screen[path]).toBe(disk.get(path) ?? null);
    const theirs = overwritten.filter((text) => text && !text.startsWith('mine'));
    const all = world.versions.flatMap(({ files }) => Object.values(files));
    expect(all).toEqual(expect.arrayContaining([...theirs, ...displaced]));
  };
  const property = fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), check);
  await fc.assert(property, { seed: 7, numRuns: 700 });
});
