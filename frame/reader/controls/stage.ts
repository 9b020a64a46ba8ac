import { equal } from '../../../runtime/base/equal.ts';
import type { NewPage } from '../../edit/protocol.ts';
import { contentHeight } from '../../run/app/height.ts';
import { create } from '../../run/elements.ts';
import { pause } from '../../run/scheduling.ts';
import type { runAlone } from '../alone.ts';
import { SLACK } from '../bar.ts';
import { type Room } from '../overlay.ts';
import { NEW_PAGE, type ControlledPage } from './controlled-page.ts';
import { openCopy, type Original } from './copy.ts';

/** Milliseconds: for a viz to take a new size, and for a copy to draw before it shows all the same. */
const PATIENCE = { resize: 200, draw: 10_000 };

/** A document that shows the viz. */
interface View {
  setConfig(config: string, isDragged: boolean): Promise<NewPage | undefined>;
  scroll(): Promise<number>;
  end(): void;
}

interface Setting {
  config: string;
  /** Whether a control is still being moved. */
  isDragged: boolean;
}

type Own = ReturnType<typeof runAlone<ControlledPage>>;

/** Keeps the picture true to the controls: in the page itself for as long as it can, and then in copies. */
export class Stage {
  readonly #own: Own;
  readonly #original: Original;
  readonly #holder = create('div', { className: 'copies' });
  #view: View;
  #shown: Setting;
  #wanted: Setting;
  #needsNewSize = false;
  #isBusy = false;

  constructor(own: Own, original: Original, config: string) {
    this.#own = own;
    this.#original = original;
    this.#shown = this.#wanted = { config, isDragged: false };
    this.#view = {
      setConfig: (...args) => own.page.setConfig(...args),
      scroll: async () => scrollY,
      end: () => {
        own.host.close();
        own.page.retire();
        own.overlay.addPageStyle()('body { display: none !important }');
        own.state.onAccepted = (shared) => {
          own.state.choose(shared);
          this.#renewSoon();
        };
      },
    };
  }

  /** The newest text wins. */
  show(config: string, isDragged: boolean): void {
    this.#wanted = { config, isDragged };
    void this.#catchUp();
  }

  /** A viz that is sized by its window, or measures itself only once, needs a window of the size that is left. */
  async makeRoom(room: Room): Promise<void> {
    const isCopy = this.#holder.isConnected;
    const fitted = fitsBeside({ right: 0, bottom: 0 });
    this.#own.overlay.makeRoom(room);
    dispatchEvent(new Event('resize'));
    if (!isCopy) await pause(PATIENCE.resize);
    if (isCopy || (fitted && !fitsBeside(this.#own.overlay.room))) this.#renewSoon();
  }

  #renewSoon(): void {
    this.#needsNewSize = true;
    void this.#catchUp();
  }

  async #catchUp(): Promise<void> {
    if (this.#isBusy) return;
    this.#isBusy = true;
    while (this.#needsNewSize || !equal(this.#shown, this.#wanted)) {
      const { config, isDragged } = (this.#shown = this.#wanted);
      const cause = this.#needsNewSize
        ? NEW_PAGE
        : await this.#view.setConfig(config, isDragged).catch(() => NEW_PAGE);
      if (cause) await this.#renew();
    }
    this.#isBusy = false;
  }

  async #renew(): Promise<void> {
    const { overlay, state, hostMethods } = this.#own;
    const scroll = await this.#view.scroll();
    this.#needsNewSize = false;
    this.#shown = this.#wanted;
    if (!this.#holder.isConnected) overlay.add(this.#holder);
    const { iframe, channel } = await openCopy(
      this.#holder,
      this.#original,
      { config: this.#shown.config, hash: location.hash, scroll },
      { ...hostMethods, sharedState: () => state.present, chosen: state.choose },
    );
    await Promise.race([channel.ask('drawn'), pause(PATIENCE.draw)]);
    iframe.className = 'shown';
    this.#view.end();
    this.#view = {
      setConfig: (...args) => channel.ask('setConfig', ...args),
      scroll: () => channel.ask('scroll'),
      end() {
        channel.close();
        iframe.remove();
      },
    };
  }
}

function fitsBeside({ right, bottom }: Room): boolean {
  const { body } = document;
  const edges = Array.from(body.children, (each) => each.getBoundingClientRect().right);
  const width = edges.reduce((a, b) => Math.max(a, b), body.scrollWidth);
  return contentHeight() <= innerHeight - bottom + SLACK && width <= innerWidth - right + SLACK;
}
