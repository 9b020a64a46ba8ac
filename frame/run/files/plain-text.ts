import { decode, plainText } from '../../../runtime/base/content.ts';
import {
  isEncoded,
  markedEncoding,
  plainContent,
  type Served,
} from '../../../runtime/base/encoded.ts';

/**
 * A request for one of the viz's files gets its own bytes. If those are not plain text, this makes
 * them so for code that reads them as text: a browser keeps CRLF, and heeds no charset.
 * A static host names no encoding, so there text that is not UTF-8 is asked for with `fetchAgain`.
 */
export function withPlainText(
  response: Response,
  fetchAgain?: () => Promise<Served | undefined> | undefined,
): Response {
  const encoding = markedEncoding(response.headers.get('content-type'), response.url);
  if (!encoding && !fetchAgain) return response;
  const own = Response.prototype;
  async function text(): Promise<string> {
    if (encoding) return plainText(decode(await response.arrayBuffer(), encoding));
    const read = await own.text.call(response);
    const again = read.includes('\uFFFD') ? await fetchAgain!() : undefined;
    return isEncoded(again) ? (plainContent(again) as string) : read;
  }
  return Object.assign(response, {
    text,
    json: async () => JSON.parse(await text()),
    clone: () => withPlainText(own.clone.call(response), fetchAgain),
  });
}

/** An XHR heeds a charset, but keeps CRLF too. */
export function readRequestsAsPlainText(): void {
  for (const name of ['response', 'responseText']) {
    const { get } = Object.getOwnPropertyDescriptor(XMLHttpRequest.prototype, name)!;
    Object.defineProperty(XMLHttpRequest.prototype, name, {
      get(this: XMLHttpRequest) {
        const value: unknown = get!.call(this);
        return typeof value === 'string' && encodingIn(this) ? plainText(value) : value;
      },
    });
  }
}

/** The types that stand in for those of the answers. */
const types = new WeakMap<XMLHttpRequest, string | undefined>();

/** An XHR takes all JSON for UTF-8, so it is given text to parse. Call this at each `open`. */
export function readInItsEncoding(request: XMLHttpRequest, type?: string): void {
  types.set(request, type);
  if (type) request.overrideMimeType(type);
  request.addEventListener('readystatechange', askForText);
  if (!Object.hasOwn(request, 'response')) return;
  Reflect.deleteProperty(request, 'response');
  request.responseType = 'json';
}

/** The type can be changed until the body starts to come. */
function askForText(this: XMLHttpRequest): void {
  if (this.readyState !== this.HEADERS_RECEIVED || this.responseType !== 'json') return;
  if ((encodingIn(this) ?? 'utf-8') === 'utf-8') return;
  this.responseType = 'text';
  let value: unknown;
  Object.defineProperty(this, 'response', {
    configurable: true,
    get: () => (this.readyState === this.DONE ? (value ??= JSON.parse(this.responseText)) : null),
  });
}

function encodingIn(request: XMLHttpRequest): string | undefined {
  return markedEncoding(
    types.get(request) ?? request.getResponseHeader('content-type'),
    request.responseURL,
  );
}
