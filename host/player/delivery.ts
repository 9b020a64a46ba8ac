// How a Build gets to a frame: by way of the service worker, or inside the page.
import type { FrameSource } from '../../frame/run/protocol/container.ts';
import { START_AT } from '../../frame/run/protocol/messages.ts';
import { messageOf, vizError } from '../../runtime/base/diagnostic.ts';
import { isEncoded, originalContent, type Served } from '../../runtime/base/encoded.ts';
import { addressOfPage } from '../../runtime/base/path.ts';
import { assetFiles, bulkySources, lend } from '../../runtime/build/assets.ts';
import { INLINE_BASE, type Build, type LinkedModule } from '../../runtime/build/build.ts';
import {
  wholePage,
  modulePart,
  pageParts,
  type FrameSettings,
} from '../../runtime/build/document.ts';
import { placeAt } from '../../runtime/build/place.ts';
import {
  encodingId,
  LENT,
  SCOPE,
  type TabPage,
  type Question,
  type StoredRecord,
  type TabAnswer,
} from '../../runtime/build/stored.ts';
import { ChangeTracker } from './change-tracker.ts';
import { requireInlineScripts } from './policy.ts';
import { localCopy, type AnswerWorker, type Copy } from './storage/copy.ts';
import { sandboxCopy } from './storage/sandbox-copy.ts';
import { answerWithin, TIMED_OUT, within } from './time.ts';

export interface DeliveryOptions {
  /** With `auto`, inline mode is there to fall back on, so the worker gets less time. */
  mode: 'auto' | 'served' | 'inline';
  /** Where dist/ is served. */
  baseUrl(): URL;
  /** A copy of dist/ on another origin. */
  sandboxUrl?: URL;
}

export interface OtherPage extends TabPage {
  build?: Build;
}

export interface Delivery {
  /** What its pages are written with. `base` is the virtual URL, if the viz is served. */
  readonly frame: FrameSettings;
  /** Whether the frame is kept apart from the embedding page. */
  readonly isSealed: boolean;
  /** Gives a Build the addresses that it has here. The other methods take the result. */
  place(build: Build): Build;
  /** Resolves once a frame that asks for one of these files gets this version. */
  store(build: Build): Promise<void>;
  /** Makes ready what a new frame loads. `url` is the address to start at, from the viz's root. */
  page(build: Build, url?: string): Promise<FrameSource>;
  /** Is asked for any page but the one that is stored. */
  otherPage?(url: string): Promise<OtherPage | undefined>;
  /** Resolves if the process that the frames run in is not held up. */
  ping(): Promise<unknown>;
  close(): void;
}

export function inlineDelivery(frame: FrameSettings): Delivery {
  return {
    frame,
    isSealed: true,
    place: placeAt(INLINE_BASE),
    store: async () => {},
    async page(build, url) {
      requireInlineScripts();
      return { srcdoc: wholePage(build, { ...frame, url }) };
    },
    ping: async () => {},
    close() {},
  };
}

/** How long the worker and the storage get to answer. */
const PATIENCE = { auto: 5000, served: 30_000, write: 60_000 };

export class ServedDelivery implements Delivery {
  readonly frame: FrameSettings;
  readonly place: Delivery['place'];
  readonly isSealed: boolean;
  otherPage: Delivery['otherPage'];
  readonly #patience: number;
  readonly #copy: Promise<Copy>;
  /** The worker is started at once, so that it installs while the viz is linked. */
  #starting: Promise<void> | undefined;
  #stored: ReturnType<typeof emptyTrackers> | undefined;
  #writes: Promise<void> = Promise.resolve();
  #newest: Build | undefined;
  /** The other pages that have assets to lend, by path. */
  readonly #others = new Map<string, Build>();
  /** Whether what could be lent is stored too. */
  #storesAll = false;

  constructor(frame: FrameSettings, { baseUrl, sandboxUrl, mode }: DeliveryOptions) {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const name = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
    const base = new URL(`${SCOPE}${name}/`, sandboxUrl ?? baseUrl()).href;
    this.frame = { ...frame, base };
    this.place = placeAt(base);
    this.isSealed = sandboxUrl !== undefined;
    this.#patience = mode === 'auto' ? PATIENCE.auto : PATIENCE.served;
    this.#copy = openCopy(baseUrl(), sandboxUrl, name, (question) => this.#answer(question));
    this.#starting = this.#serve();
    this.#starting.catch(() => {});
  }

  store(build: Build): Promise<void> {
    // Writes go one at a time, and each takes the newest version, so a burst is written once.
    this.#newest = build;
    const write = () => this.#write(this.#newest!);
    return (this.#writes = this.#writes.then(write, write));
  }

  async page(build: Build, url?: string): Promise<FrameSource> {
    const serving = this.#starting ?? this.#serve();
    this.#starting = undefined;
    await Promise.all([serving, this.store(build)]);
    const path = addressOfPage(build.plan.page);
    const start = url === undefined || url === path ? '' : START_AT + encodeURIComponent(url);
    return { src: this.frame.base + path + start };
  }

  ping(): Promise<unknown> {
    return this.#copy.then((copy) => copy.serve()).catch(() => {});
  }

  close(): void {
    this.#copy.then((copy) => copy.release()).catch(() => {});
  }

  async #answer(question: Question): Promise<TabAnswer> {
    if ('file' in question) {
      const builds = [this.#newest!, ...this.#others.values()];
      const file = builds.map((build) => lend(build, question.file)).find(Boolean);
      return { content: file && originalContent(file) };
    }
    if ('storesAll' in question) {
      await this.#storeAll();
      return {};
    }
    const other = await this.otherPage?.(String(question.url));
    if (!other) return {};
    const { build, ...page } = other;
    if (build?.assets.size) this.#others.set(build.plan.page, build);
    return { page };
  }

  #storeAll(): Promise<void> {
    const startOver = () => {
      if (!this.#storesAll) this.#stored = undefined;
      this.#storesAll = true;
    };
    this.#writes = this.#writes.then(startOver, startOver);
    return this.store(this.#newest!);
  }

  async #serve(): Promise<void> {
    try {
      await answerWithin(
        this.#patience,
        this.#copy.then((copy) => copy.serve()),
      );
    } catch (thrown) {
      throw vizError('no-service-worker', `The service worker cannot start. ${messageOf(thrown)}`);
    }
  }

  async #write(build: Build): Promise<void> {
    const whole = !this.#stored;
    const trackers = this.#stored ?? emptyTrackers();
    // Until the write has landed, nothing is known to be stored.
    this.#stored = undefined;
    const records = changedRecords(build, trackers, this, this.#storesAll);
    const copy = await this.#copy;
    const written = await within(PATIENCE.write, copy.write(records, whole));
    if (written === TIMED_OUT)
      throw vizError('storage-failed', "The browser's storage does not answer.");
    if (written) this.#stored = trackers;
    // The copy was lost, and the worker most likely with it.
    else await Promise.all([this.#serve(), this.#write(build)]);
  }
}

async function openCopy(
  baseUrl: URL,
  sandboxUrl: URL | undefined,
  name: string,
  answer: AnswerWorker,
): Promise<Copy> {
  if (sandboxUrl) return sandboxCopy(sandboxUrl, name, answer);
  if (!navigator.serviceWorker || !navigator.locks) {
    throw vizError(
      'no-service-worker',
      'This page has no service workers: they need https or localhost, and storage.',
    );
  }
  return localCopy(baseUrl, name, answer);
}

function emptyTrackers() {
  return {
    page: new ChangeTracker<unknown>(),
    modules: new ChangeTracker<LinkedModule>(),
    files: new ChangeTracker<Served>(),
  };
}

function changedRecords(
  build: Build,
  trackers: ReturnType<typeof emptyTrackers>,
  { frame, isSealed }: Delivery,
  storesAll: boolean,
) {
  const { plan, shell, variants } = build;
  const records: StoredRecord[] = [];
  const borrows = !storesAll && build.assets.size > 0;
  const page = { plan, shell, borrows, variants: [...variants.keys()].join() };
  if (trackers.page.catchUp(new Map(Object.entries(page))).size > 0) {
    records.push([
      'page',
      '',
      { ...pageParts(build, frame), path: plan.page, filesUrl: frame.filesUrl, isSealed, borrows },
    ]);
  }
  for (const [id, module] of trackers.modules.catchUp(build.modules)) {
    records.push(['module', id, module && modulePart(module)]);
  }
  const lent = borrows ? bulkySources(build) : [];
  const assets = storesAll ? [assetFiles(build)] : [];
  for (const [id, file] of trackers.files.catchUp(build.files, variants, ...assets)) {
    if (isEncoded(file)) records.push(['file', encodingId(id), file.encoding]);
    records.push(['file', id, lent.includes(id) ? LENT : storable(file)]);
  }
  return records;
}

function storable(file: Served | undefined): string | ArrayBuffer | undefined {
  const content = file && originalContent(file);
  // A copy, because a view would bring along all of the buffer that it is a part of.
  return typeof content === 'object' ? new Uint8Array(content).buffer : content;
}
