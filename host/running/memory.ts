// A browser keeps every module that a document has loaded. Only a new frame frees them.
import type { FrameLink } from '../frames/frame-connection.ts';

const MB = 1024 * 1024;

/** Past this, the frame is renewed when nobody is editing the viz or using it. */
const WHEN_IDLE = 128 * MB;
/** Past this, it is renewed even in the middle of a run of edits, which then wait for it. */
const BUDGET = 256 * MB;
const IDLE = 3000;

/** Calls `renew` if and when the frame is due for it. Returns a function that cancels. */
export function renewWhenDue(
  frame: FrameLink | undefined,
  renew: (isUrgent: boolean) => void,
): () => void {
  const weight = frame?.weight ?? 0;
  if (weight > BUDGET) renew(true);
  if (weight <= WHEN_IDLE || weight > BUDGET) return () => {};

  let isCancelled = false;
  const timer = setInterval(async () => {
    const saved = await frame?.ask('saveState');
    if (!isCancelled && saved && !saved.inUse) renew(false);
  }, IDLE);
  return () => {
    isCancelled = true;
    clearInterval(timer);
  };
}
