import type { FileAccess } from '../../run/files/requests.ts';

/** A map may fetch tiles without end. */
const MOST_NOTED = 50;

/** Notes what a page fetches of the viz's files, so that a spare frame can have the answers ready. */
export class Fetches {
  /** The addresses that the viz has fetched whole. */
  readonly made = new Set<string>();

  readonly #access: FileAccess;
  readonly #fetch: FileAccess['fetch'];
  /** By address. Each serves once, and only while its file is unchanged. */
  readonly #ready = new Map<string, { paths: string[]; answer: Promise<Response | undefined> }>();

  constructor(access: FileAccess) {
    const update = access.update.bind(access);
    this.#access = access;
    this.#fetch = access.fetch.bind(access);
    access.fetch = async (paths, input, init) =>
      (await this.#take(input, init)) ?? this.#fetch(paths, input, init);
    access.update = (files) => {
      for (const [url, { paths }] of this.#ready)
        if (paths.some((path) => files.has(path))) this.#ready.delete(url);
      update(files);
    };
  }

  /** Only for `files`: any other address may be of a server, which must be asked when the viz asks. */
  startAhead(urls: string[], files: ReadonlyMap<string, unknown>): void {
    for (const url of urls) {
      const paths = this.#access.pathsOf(url);
      if (!paths.some((path) => files.has(path))) continue;
      const answer = this.#fetch(paths, url).then(inMemory);
      this.#ready.set(url, { paths, answer: answer.catch(() => undefined) });
    }
  }

  #take(input: RequestInfo | URL, init?: RequestInit): Promise<Response | undefined> | undefined {
    const given = input instanceof Request ? input : undefined;
    const method = init?.method ?? given?.method ?? 'GET';
    const isPlain =
      method.toUpperCase() === 'GET' &&
      !new Headers(init?.headers ?? given?.headers).has('range') &&
      !(init?.integrity ?? given?.integrity) &&
      !(init?.signal ?? given?.signal)?.aborted;
    const written = given?.url ?? String(input);
    if (!isPlain || !URL.canParse(written, document.baseURI)) return undefined;
    const url = new URL(written, document.baseURI).href;
    const ready = this.#ready.get(url);
    this.#ready.delete(url);
    if (this.made.size < MOST_NOTED) this.made.add(url);
    return ready?.answer;
  }
}

/** The body of a worker's answer would still have to come from another process. */
async function inMemory(response: Response): Promise<Response> {
  const bytes = await response.arrayBuffer();
  const copy = (): Response =>
    Object.defineProperties(new Response(bytes, response), {
      url: { value: response.url },
      type: { value: response.type },
      clone: { value: copy, writable: true },
    });
  return copy();
}
