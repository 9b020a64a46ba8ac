/** What is used here of a window, or of a worker's scope. */
export interface Scope {
  document?: Pick<Scope, 'dispatchEvent'>;
  MessageChannel: new () => Record<'port1' | 'port2', Port>;
  addEventListener(type: string, listener: (event: HeldEvent) => void, capture: true): void;
  dispatchEvent(event: HeldEvent): unknown;
}

interface Port {
  onmessage: unknown;
  postMessage(message: null): void;
}

interface HeldEvent {
  type: string;
  stopImmediatePropagation(): void;
}

/**
 * Neither a page nor a worker waits for a module that awaits. This holds back the page's load events,
 * or the worker's messages, until the task after the result is called: by then the importers can hear
 * them. It also gets into modules as its own source, so it may use nothing outside itself.
 */
export function holdEvents(scope: Scope): () => void {
  let held: HeldEvent[] | undefined = [];
  function hold(event: HeldEvent): void {
    if (held?.push(event)) event.stopImmediatePropagation();
  }
  for (const type of scope.document ? ['DOMContentLoaded', 'load'] : ['message', 'connect'])
    scope.addEventListener(type, hold, true);

  return () => {
    const { port1, port2 } = new scope.MessageChannel();
    port1.onmessage = () => {
      const events = held!;
      held = undefined;
      port1.onmessage = null;
      for (const event of events) {
        const target = event.type === 'DOMContentLoaded' ? scope.document! : scope;
        // A copy, since Chromium does not take the same event a second time.
        target.dispatchEvent(Reflect.construct(event.constructor, [event.type, event]));
      }
    };
    port2.postMessage(null);
  };
}
