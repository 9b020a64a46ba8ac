import { expect } from 'vitest';

/** Drops files and folders of the disk on an element, as the system would. */
export async function drop(target, ...files) {
  let box;
  // An element has no box if a page that is being left takes it along.
  await expect.poll(async () => (box = await target.boundingBox())).not.toBeNull();
  const { x, y, width, height } = box;
  const session = await target.page().context().newCDPSession(target.page());
  const drag = {
    x: x + width / 2,
    y: y + height / 2,
    data: { items: [], files, dragOperationsMask: 1 },
  };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, ...drag });
  }
}
