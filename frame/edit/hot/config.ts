// Tells a viz of a change to its config.json by a window message, as VZCode does.
import { equal } from '../../../runtime/base/equal.ts';
import { CONFIG } from '../../../runtime/plugins/controls/config-file.ts';
import { nextTask, pause } from '../../run/scheduling.ts';
import type { LiveFrame } from '../live-frame.ts';
import { graphOf } from '../swapping/graph.ts';
import { planSwap } from '../swapping/plan-swap.ts';

type Values = Record<string, unknown>;

/** How long a message waits for the viz's own downloads, in milliseconds. */
const FETCH_PATIENCE = 1000;

/** The text that the viz has last been told of. */
let told: string | undefined;
/** The code that fetched the file, and that a message has spared running again. */
let spared: Iterable<string | undefined> = [];
let queue = Promise.resolve();

/** Call it before the swap that brings `text`, which is undefined if the controls are gone. */
export function announce(frame: LiveFrame, text: string | undefined): Promise<void> {
  const before = told ?? frame.modules.plan.notes.controls!;
  told = text;
  return (queue = queue.then(async () => {
    const { usedFiles, downloads, host } = frame;
    for (const reader of spared) usedFiles.noteRead([CONFIG], reader);
    spared = [];
    if (text === before) return;
    // The answer to an earlier fetch would undo the message.
    if (usedFiles.readers.has(CONFIG))
      await Promise.race([downloads.settled(true), pause(FETCH_PATIENCE)]);
    if (text && (await post(changesBetween(JSON.parse(before), JSON.parse(text))))) {
      spareReaders(frame);
    } else if (usedFiles.readers.has(CONFIG)) {
      // Unlike `fetch`, an XMLHttpRequest does not wait for the file to be stored.
      await host?.ask('flush').catch(() => {});
    }
  }));
}

/** The top-level keys that differ. One that is gone is undefined. */
function changesBetween(before: Values, after: Values): Values {
  const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = [...new Set([...now.keys(), ...old.keys()])];
  return Object.fromEntries(
    keys.filter((key) => !equal(old.get(key), now.get(key))).map((key) => [key, now.get(key)]),
  );
}

/**
 * Says whether the viz has read each of the changes. That it has a listener says too little: that
 * may be for other messages, or for only some of the keys.
 */
async function post(changes: Values): Promise<boolean> {
  const unread = new Set(Object.keys(changes));
  if (unread.size === 0) return true;
  // Getters, since a proxy could not be passed on to a worker.
  const data = {};
  for (const [key, value] of Object.entries(changes)) {
    const set = (next: unknown) =>
      Object.defineProperty(data, key, { value: next, writable: true });
    const get = Object.assign(() => (unread.delete(key), value), { preview: value });
    Object.defineProperty(data, key, { get, set, enumerable: true, configurable: true });
  }
  dispatchEvent(new MessageEvent('message', { data, origin, source: parent }));
  // React calls an updater when it renders, in a task that it asks for in a microtask.
  for (let tasks = 0; tasks < 2 && unread.size > 0; tasks++) await nextTask();
  return unread.size === 0;
}

/** The viz has taken the change in by itself. Code that imports the file is swapped if it can be. */
function spareReaders(frame: LiveFrame): void {
  const { usedFiles, modules } = frame;
  spared = usedFiles.readers.get(CONFIG) ?? [];
  usedFiles.readers.delete(CONFIG);
  const swap = planSwap(graphOf(frame), [CONFIG]);
  if (!('stale' in swap)) modules.live.get(CONFIG)?.accepts.push({ ids: [CONFIG], callback() {} });
}
