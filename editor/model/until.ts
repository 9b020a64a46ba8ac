import { effect } from '@preact/signals';

/** Resolves once a condition on signals holds, or else when the time is up. */
export async function until(condition: () => boolean, milliseconds: number): Promise<void> {
  let stop: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    setTimeout(resolve, milliseconds);
    stop = effect(() => {
      if (condition()) resolve();
    });
  });
  stop?.();
}
