import { vizError } from '../../runtime/base/diagnostic.ts';
import type { DevTools } from './devtools.ts';
import { NOTIFY, type Notice, type PageMethods, type Point } from './protocol.ts';
import { Requests } from './requests.ts';

export interface Size {
  width: number;
  height: number;
}

interface Evaluation {
  result: { value?: unknown };
  exceptionDetails?: { text: string; exception?: { description?: string } };
}

/** A tab of the headless browser, with the page that runs vizzes. */
export class Tab {
  private constructor(
    private readonly devTools: DevTools,
    private readonly targetId: string,
    private readonly sessionId: string,
    readonly requests: Requests,
  ) {}

  static async open(
    devTools: DevTools,
    url: string,
    size: Size,
    onNotice: (notice: Notice) => void,
  ) {
    await devTools.send('Browser.setDownloadBehavior', { behavior: 'deny' });
    const { targetId } = await devTools.send<{ targetId: string }>('Target.createTarget', {
      url: 'about:blank',
    });
    const { sessionId } = await devTools.send<{ sessionId: string }>('Target.attachToTarget', {
      targetId,
      flatten: true,
    });
    const tab = new Tab(
      devTools,
      targetId,
      sessionId,
      await Requests.watch(devTools, sessionId, targetId),
    );
    devTools.on<{ payload: string }>('Runtime.bindingCalled', sessionId, ({ payload }) =>
      onNotice(JSON.parse(payload) as Notice),
    );
    // An `alert` would hold the page for ever.
    devTools.on('Page.javascriptDialogOpening', sessionId, () => {
      tab.#send('Page.handleJavaScriptDialog', { accept: true }).catch(() => {});
    });
    await Promise.all([
      tab.#send('Page.enable'),
      tab.#send('Runtime.enable'),
      tab.#send('Runtime.addBinding', { name: NOTIFY }),
      tab.#send('Emulation.setDeviceMetricsOverride', {
        ...size,
        deviceScaleFactor: 1,
        mobile: false,
      }),
      // The same picture, whatever the theme of the desktop.
      tab.#send('Emulation.setEmulatedMedia', {
        features: [{ name: 'prefers-color-scheme', value: 'light' }],
      }),
    ]);
    const { errorText } = await tab.#send<{ errorText?: string }>('Page.navigate', { url });
    if (errorText)
      throw vizError(
        'browser-failed',
        `The browser cannot reach this program on 127.0.0.1: ${errorText}.`,
      );
    return tab;
  }

  async call<Name extends keyof PageMethods>(name: Name, ...args: Parameters<PageMethods[Name]>) {
    const { result, exceptionDetails: failure } = await this.#send<Evaluation>('Runtime.evaluate', {
      expression: `import('./page.js').then((page) => page.${name}(...${JSON.stringify(args)}))`,
      awaitPromise: true,
      returnByValue: true,
    });
    if (failure)
      throw vizError(
        'browser-failed',
        (failure.exception?.description ?? failure.text).split('\n')[0]!,
      );
    return result.value as Awaited<ReturnType<PageMethods[Name]>>;
  }

  /** With the browser's own mouse, so that the viz gets all the events of a real click. */
  async click(point: Point): Promise<void> {
    const press = { ...point, button: 'left', clickCount: 1 };
    await this.#send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...point });
    await this.#send('Input.dispatchMouseEvent', { type: 'mousePressed', ...press });
    await this.#send('Input.dispatchMouseEvent', { type: 'mouseReleased', ...press });
  }

  /** Resolves once the page's thread is free. */
  async ping(): Promise<void> {
    await this.#send('Runtime.evaluate', { expression: '0' });
  }

  /** The browser's own picture, which also has what a page may not read, such as another site's images. */
  async screenshot(): Promise<Buffer> {
    return Buffer.from(
      (await this.#send<{ data: string }>('Page.captureScreenshot')).data,
      'base64',
    );
  }

  async close(): Promise<void> {
    await this.devTools.send('Target.closeTarget', { targetId: this.targetId });
  }

  #send<Result>(method: string, params?: object): Promise<Result> {
    return this.devTools.send(method, params, this.sessionId);
  }
}
