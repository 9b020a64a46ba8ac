import { readText } from '../../base/encodings/read-text.ts';
import type { Task } from '../../link/compile.ts';
import type { Loaded } from '../../link/loader.ts';

export interface EncodingTask extends Task {
  bytes: Uint8Array;
  /** The encoding that package.json names. */
  named: string | undefined;
}

export type FoundEncoding = Required<Pick<Loaded, 'code' | 'diagnostics'>> & { encoding: string };

/** Tells which encoding a file is in. It makes no module. */
export default async function findEncoding(task: EncodingTask): Promise<FoundEncoding> {
  const { encoding, diagnostics } = await readText(task.bytes, task.path, task.named);
  return { code: '', encoding, diagnostics };
}
