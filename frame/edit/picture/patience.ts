import type { Downloads } from '../../run/files/downloads.ts';
import { pause } from '../../run/scheduling.ts';

/** How long an old picture stays up while the new one waits for data: from elsewhere, and its own. */
const PATIENCE = { outside: 300, own: 2500 };

/** Waits for a new picture, for as long as an old one may stand in for it. */
export function forAWhile(downloads: Downloads, done: Promise<unknown>): Promise<unknown> {
  return Promise.race([
    done,
    pause(PATIENCE.outside).then(() => downloads.settled(true)),
    pause(PATIENCE.own),
  ]);
}
