import type { SettleOptions, Shown, SnapshotOptions } from '../../frame/run/protocol/messages.ts';
import { vizError, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import type { FrameConnection } from './frame-connection.ts';

/** What the embedding page can do with a viz that is running. */
export interface RemoteControl {
  /**
   * A copy of the state, without what cannot be copied, such as functions and DOM nodes.
   * With `portable`, it has only the top-level values that are plain data through and through.
   */
  getState(options?: { portable?: boolean }): Promise<unknown>;
  /** Replaces the state and calls `main`. Top-level values that `getState` leaves out are kept. */
  setState(next: unknown): Promise<void>;
  /** Sets some top-level values of the state and calls `main`. The others stay the objects that they are. */
  mergeState(values: object): Promise<void>;
  /** Calls an export of the entry. Arguments and result must be cloneable. */
  call(name: string, ...args: unknown[]): Promise<unknown>;
  /** A picture of what the frame shows now. */
  snapshot(options?: SnapshotOptions): Promise<Blob>;
  /** Waits until the viz has its data and has stopped changing, and says what it then shows. */
  settled(options?: SettleOptions): Promise<Shown>;
  /** What is wrong with the picture that shows now: files that are not there, and shapes at `NaN`. */
  inspect(): Promise<Diagnostic[]>;
}

export function remoteControl(frame: () => Promise<FrameConnection>): RemoteControl {
  return {
    getState: async (wanted) => (await frame()).demand('getState', wanted?.portable),
    async setState(next) {
      const link = await frame();
      const state = typeof next === 'function' ? next(await link.demand('getState')) : next;
      await link.demand('setState', state);
    },
    mergeState: async (values) => void (await (await frame()).demand('mergeState', values)),
    call: async (name, ...args) => (await frame()).demand('call', name, args),
    snapshot: async (options) => snapshot(await frame(), options),
    settled: async (options) => settled(await frame(), options),
    inspect: async () => (await frame()).inspect(),
  };
}

const TYPES = { png: 'image/png', svg: 'image/svg+xml' };

async function snapshot(frame: FrameConnection, options: SnapshotOptions = {}): Promise<Blob> {
  const { format = 'png', scale = 1 } = options;
  if (!Object.hasOwn(TYPES, format))
    throw vizError('bad-option', '`format` must be "png" or "svg".');
  if (!Number.isFinite(scale) || scale <= 0)
    throw vizError('bad-option', '`scale` must be a number above 0.');
  const picture = await frame.demand('use', 'snapshot', { format, scale });
  if (!(picture instanceof Blob)) throw vizError('call-failed', 'The viz gave no picture.');
  // A copy, which outlives the frame's process, and has no type of the viz's choosing.
  return new Blob([await picture.arrayBuffer()], { type: TYPES[format] });
}

async function settled(frame: FrameConnection, { timeout }: SettleOptions = {}): Promise<Shown> {
  if (timeout !== undefined && !(Number.isFinite(timeout) && timeout >= 0))
    throw vizError('bad-option', '`timeout` must be a number of milliseconds.');
  const shown = await frame.demand('use', 'settle', timeout);
  return shown === 'nothing' || shown === 'exports' ? shown : 'picture';
}
