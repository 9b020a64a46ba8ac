import type { ReloadReason } from 'vizframe';

const ADVICE: Partial<Record<ReloadReason, string>> = {
  'adds-elements':
    'running the code again would add its elements a second time. To swap instead, have main reuse them, or start it with container.replaceChildren().',
  'draws-once':
    'main only adds what is missing, and would leave the old elements as they are. To swap instead, update them too, as D3’s join does.',
  'second-call-fails':
    'main fails when it is called a second time. To swap instead, have it return a function that cleans up, such as () => map.remove().',
  'library-loop':
    'the code starts a library’s loop, which would go on running. To swap instead, start it in main, and return a function that stops it.',
  context:
    'the code makes a WebGL or audio context, which would pile up. To swap instead, make it in main, and return a function that disposes of it.',
  'custom-element':
    'a custom element can be defined only once. To swap other edits, define it in a file of its own.',
  'load-event':
    'the code waits for the page to load, which happens only once. To swap instead, move that code into main.',
};

/** Why edits reload, and what would make them swap, if it is something in how the viz is written. */
export function reloadAdvice(reason: ReloadReason): string | undefined {
  const advice = ADVICE[reason];
  return advice && `Edits reload the page, because ${advice}`;
}
