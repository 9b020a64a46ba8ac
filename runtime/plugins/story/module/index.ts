// The engine of a story, which runs in its frame.
import { codeOf, messageOf } from '../../../base/diagnostic.ts';
import type { Definition, Outline, Position, Prose } from './definition.ts';
import { frame } from './frame.ts';
import type { StateAccess } from './inputs.ts';
import { Story } from './story.ts';

export { Generators, Mutable, requireWith, resize, texWith, withRows } from './builtins.ts';

/** It outlasts the versions of the entry. */
let story: Story | undefined;

/** Tells a swap that no cell has left anything which only a new page could take back. */
const cleanUp = () => {};

/** Call it as the cell's module runs. */
export function cell(
  signature: Omit<Definition, 'body'>,
  body: Definition['body'],
  createRoot?: Definition['createRoot'],
): Definition {
  const { activity } = frame;
  const { context } = activity;
  return { ...signature, body, createRoot, runAsOwn: (run) => activity.runAs(context, run) };
}

/** The cell of a module, or one that says why that did not load. */
export async function imported(
  module: Promise<{ default: Definition }>,
  outline: Outline,
): Promise<Definition> {
  try {
    return (await module).default;
  } catch (thrown) {
    const mistake = { code: codeOf(thrown) ?? 'runtime-error', message: messageOf(thrown) };
    return { ...outline, inputs: [], body() {}, mistake };
  }
}

export function mainOf(prose: Prose, cells: [Definition, Position][]) {
  const version = { ...prose, cells: new Map(cells) };
  return (container: Element, access: StateAccess) => {
    frame.app.entry!.keepsPicture = true;
    frame.app.entry!.isBusy = () => story!.isBusy;
    story ??= new Story(container.querySelector('main')!);
    story.inputs.follow(access);
    return story.version === version ? cleanUp : story.show(version).then(() => cleanUp);
  };
}
