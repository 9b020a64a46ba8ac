import { literalAt, type Literal } from '../text/literals.ts';
import { Tweak } from './tweak.ts';
import type { Workbench } from './workbench.ts';

/** A tweak of the literal at an offset of the active file, if there is one and it may be changed. */
export function tweakAt(
  workbench: Workbench,
  offset: number,
  kind: Literal['kind'],
): Tweak | undefined {
  const file = workbench.activeFile.peek();
  const literal = file && !file.readOnly && literalAt(file, offset, kind);
  return literal ? new Tweak(workbench, literal) : undefined;
}
