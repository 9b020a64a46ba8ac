// As much of frame/run/frame.ts as a story needs.
import type { Position } from './definition.ts';

type Place = Partial<Position> & { file?: string };

interface Frame {
  app: { entry?: { keepsPicture: boolean; isBusy(): boolean } };
  activity: { context: unknown; runAs<Result>(context: unknown, run: () => Result): Result };
  downloads: { settled(): Promise<void> };
  reporter: { report(thrown: unknown, fallback: Place): void };
  stacks: { placeIn(stack: unknown): Place | undefined };
}

declare const __vizframe: { frame: Frame };

export const { frame } = __vizframe;
