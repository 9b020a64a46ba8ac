import type { ContainerMethods } from '../../../frame/run/protocol/board.ts';
import type { Channel } from '../../../frame/run/protocol/channel.ts';
import type { FrameElement, FrameSource, Stage } from '../../../frame/run/protocol/container.ts';
import type { Diagnostic } from '../../../runtime/base/diagnostic.ts';
import { deferred } from '../../player/time.ts';

class TileFrame extends EventTarget implements FrameElement {
  isConnected = true;
  onGreeting?: (port: MessagePort) => void;

  constructor(readonly number: number) {
    super();
  }
}

/** Stands in the embedding page for a container in a board's frame. */
export class TileStage implements Stage {
  readonly canOverlap = true;
  readonly canServe = true;

  readonly #board: Channel<ContainerMethods>;
  readonly #named: (diagnostic: Diagnostic) => Diagnostic;
  readonly #frames = new Map<unknown, TileFrame>();
  #count = 0;
  #greeting = deferred();

  /** @param named gives an error as it is to be shown */
  constructor(board: Channel<ContainerMethods>, named: (diagnostic: Diagnostic) => Diagnostic) {
    this.#board = board;
    this.#named = named;
  }

  /** Resolves when a frame next makes contact. */
  get nextGreeting(): Promise<void> {
    return this.#greeting;
  }

  load(source: FrameSource, isSealed: boolean, isSpare = false): TileFrame {
    const frame = new TileFrame(this.#count++);
    this.#frames.set(frame.number, frame);
    this.#board.tell('load', frame.number, source, isSealed, isSpare);
    return frame;
  }

  listen(frame: TileFrame, onGreeting: (port: MessagePort) => void): void {
    frame.onGreeting = onGreeting;
  }

  show({ number }: TileFrame): void {
    this.#board.tell('show', number);
  }

  remove(frame: TileFrame): void {
    frame.isConnected = false;
    this.#frames.delete(frame.number);
    this.#board.tell('remove', frame.number);
  }

  showErrors(errors: Diagnostic[]): void {
    this.#board.tell('showErrors', errors.map(this.#named));
  }

  addError(error: Diagnostic): void {
    this.#board.tell('addError', this.#named(error));
  }

  greeted(number: unknown, port: unknown): void {
    if (port instanceof MessagePort) this.#frames.get(number)?.onGreeting?.(port);
    this.#greeting.resolve();
    this.#greeting = deferred();
  }

  loaded(number: unknown): void {
    this.#frames.get(number)?.dispatchEvent(new Event('load'));
  }
}
