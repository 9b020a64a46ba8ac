// What the vizzes in a tab ask for, as the browser sees it: in their frames and in their workers.
import type { DevTools } from './devtools.ts';

export interface Request {
  /** Before any redirect. */
  url: string;
  method: string;
  /** As the DevTools Protocol names it, such as `Fetch`, `Script` or `WebSocket`. */
  type: string;
  /** Both have names in lower case. */
  headers: Record<string, string>;
  answer?: { status: number; headers: Record<string, string> };
  /** The module or the stylesheet that names the address outright, if one does. */
  namedIn?: string;
  by: 'frame' | 'inner frame' | 'worker';
  /** Whether it came before the viz's first picture. */
  isFirst: boolean;
}

interface Sent {
  requestId: string;
  frameId?: string;
  type?: string;
  request: Pick<Request, 'url' | 'method' | 'headers'>;
  initiator: { url?: string; stack?: unknown };
}

/** Milliseconds. A viz that polls a server always has a request open, but not for so long. */
const LONG_WAIT = 10_000;

export class Requests {
  /** Set it once the viz has drawn. */
  hasDrawn = false;
  readonly #byId = new Map<string, Request>();
  /** When each that has neither an answer nor failed was sent. */
  readonly #open = new Map<string, number>();
  readonly #devTools: DevTools;
  readonly #mainFrame: string;
  readonly #vizFrames = new Set<string>();

  /** What the tab's own page asks for, such as compilers, is left out. */
  static async watch(devTools: DevTools, sessionId: string, mainFrame: string): Promise<Requests> {
    const requests = new Requests(devTools, mainFrame);
    devTools.on<{ frameId: string; parentFrameId: string }>(
      'Page.frameAttached',
      sessionId,
      ({ frameId, parentFrameId }) =>
        parentFrameId === mainFrame && requests.#vizFrames.add(frameId),
    );
    await requests.#watch(sessionId, false);
    return requests;
  }

  private constructor(devTools: DevTools, mainFrame: string) {
    this.#devTools = devTools;
    this.#mainFrame = mainFrame;
  }

  get all(): Request[] {
    return [...this.#byId.values()];
  }

  /** Those that have long been waiting for an answer. */
  get overdue(): Request[] {
    return [...this.#open].flatMap(([id, sent]) =>
      Date.now() - sent > LONG_WAIT ? this.#byId.get(id)! : [],
    );
  }

  async #watch(session: string, isWorker: boolean): Promise<void> {
    const devTools = this.#devTools;
    const note = ({ requestId, frameId = '', type = 'Other', request, initiator }: Sent) => {
      if (this.#byId.has(requestId) || (!isWorker && frameId === this.#mainFrame)) return;
      this.#byId.set(requestId, {
        url: request.url,
        method: request.method,
        type,
        headers: lowerCased(request.headers),
        namedIn: initiator.stack ? undefined : initiator.url,
        by: isWorker ? 'worker' : this.#vizFrames.has(frameId) ? 'frame' : 'inner frame',
        isFirst: !this.hasDrawn,
      });
      if (request.url.startsWith('http')) this.#open.set(requestId, Date.now());
    };
    devTools.on<Sent>('Network.requestWillBeSent', session, note);
    devTools.on<{ requestId: string; url: string }>(
      'Network.webSocketCreated',
      session,
      ({ requestId, url }) =>
        note({
          requestId,
          type: 'WebSocket',
          request: { url, method: 'GET', headers: {} },
          initiator: {},
        }),
    );
    devTools.on<{ requestId: string; response: NonNullable<Request['answer']> }>(
      'Network.responseReceived',
      session,
      ({ requestId, response: { status, headers } }) => {
        const request = this.#byId.get(requestId);
        if (request) request.answer = { status, headers: lowerCased(headers) };
        this.#open.delete(requestId);
      },
    );
    devTools.on<{ requestId: string }>('Network.loadingFailed', session, ({ requestId }) =>
      this.#open.delete(requestId),
    );
    // A worker waits until it is watched. It may have ended by then.
    devTools.on<{ sessionId: string }>('Target.attachedToTarget', session, ({ sessionId }) =>
      Promise.allSettled([
        this.#watch(sessionId, true),
        devTools.send('Runtime.runIfWaitingForDebugger', {}, sessionId),
      ]),
    );
    const workers = {
      autoAttach: true,
      waitForDebuggerOnStart: true,
      flatten: true,
      filter: [{ type: 'worker' }],
    };
    await Promise.all([
      devTools.send('Network.enable', {}, session),
      devTools.send('Target.setAutoAttach', workers, session),
    ]);
  }
}

const lowerCased = (headers: Record<string, string>) =>
  Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
