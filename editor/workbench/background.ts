// Work that could hold the page for long runs in a worker, which can be stopped.
import { type Phrase, phrase, refusal, causeOf } from '../texts/index.ts';

/** A worker that has nothing to do gives its memory back after this long. */
const IDLE_MS = 60_000;

type Reply<Answer> = { answer: Answer } | { failure: Phrase };

interface Limit {
  milliseconds: number;
  message: Phrase;
}

/** Puts one question at a time to a worker that `answerWith` has set up. */
export class Background<Question, Answer> {
  readonly #url: () => URL;
  readonly #limit: Limit;
  #worker?: Worker;
  #timer?: number;
  /** Is there while a question is open. */
  #reply?: (reply: Reply<Answer | undefined>) => void;

  constructor(url: () => URL, limit: Limit) {
    this.#url = url;
    this.#limit = limit;
  }

  /** Resolves to undefined if another question comes before the answer. */
  async ask(question: Question): Promise<Answer | undefined> {
    if (this.#reply) this.#stop({ answer: undefined });
    (this.#worker ??= this.#start()).postMessage(question);
    this.#stopAfter(this.#limit.milliseconds);
    const reply = await new Promise<Reply<Answer | undefined>>(
      (resolve) => (this.#reply = resolve),
    );
    if ('failure' in reply) throw refusal('worker-failed', reply.failure);
    return reply.answer;
  }

  #start(): Worker {
    const url = this.#url();
    // A worker's own script must be of the page's origin, but it can import any.
    const stub = new Blob([`import ${JSON.stringify(url)};`], { type: 'text/javascript' });
    const script = url.origin === location.origin ? url : URL.createObjectURL(stub);
    const worker = new Worker(script, { type: 'module' });
    worker.onmessage = ({ data }) => {
      this.#settle(data);
      this.#stopAfter(IDLE_MS);
    };
    worker.onerror = () => this.#stop({ failure: phrase('code.cannotLoad', { url: url.href }) });
    return worker;
  }

  #stopAfter(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#stop({ failure: this.#limit.message }), milliseconds);
  }

  #stop(reply: Reply<undefined>): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#settle(reply);
  }

  #settle(reply: Reply<Answer | undefined>): void {
    this.#reply?.(reply);
    this.#reply = undefined;
  }
}

/** The worker's side. */
export function answerWith<Question>(answer: (question: Question) => unknown): void {
  onmessage = async ({ data }) => {
    try {
      postMessage({ answer: await answer(data) });
    } catch (thrown) {
      postMessage({ failure: causeOf(thrown) });
    }
  };
}
