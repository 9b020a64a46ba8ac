// The host takes its height from a spacer, so that `height`, `max-height` and `aspect-ratio` in the
// page's own CSS all win over it.
const STYLES = `
  :host { display: block; position: relative; overflow: hidden; }
  :host([hidden]) { display: none; }
  .stage { position: absolute; inset: 0; }
  .spacer { height: 500px; }
  .resting { content-visibility: auto; }
  .problem {
    position: absolute;
    inset: 0 0 auto;
    box-sizing: border-box;
    max-height: 100%;
    padding: 1em;
    overflow: auto;
    overflow-wrap: anywhere;
    font: 14px/1.5 system-ui, sans-serif;
    color: #8c1d18;
    background: #fdf3f2;
  }
  .problem:empty { display: none; }
`;

/** The inside of a <viz-frame>. */
export class View {
  /** The viz's container. */
  readonly stage = box('stage');
  #spacer = box('spacer');
  #problem = box('problem');

  constructor(host: HTMLElement) {
    const style = Object.assign(document.createElement('style'), { textContent: STYLES });
    this.#problem.role = 'alert';
    host.attachShadow({ mode: 'open' }).append(style, this.#spacer, this.stage, this.#problem);
  }

  /** Without a height, the default one applies again. */
  setHeight(pixels: number | undefined): void {
    this.#spacer.style.height = pixels === undefined ? '' : `${pixels}px`;
  }

  /** Lets the browser skip the viz's layout, painting and animation frames while it is far off. */
  setResting(resting: boolean): void {
    this.stage.classList.toggle('resting', resting);
  }

  /** Gives the viz's frame the name that a screen reader announces. */
  nameFrames(title: string): void {
    if (title) for (const frame of this.stage.querySelectorAll('iframe')) frame.title = title;
  }

  /** Shows why the viz could not be handed to the runtime. The runtime shows its own errors. */
  showProblem(message: string): void {
    this.#problem.textContent = message;
  }
}

function box(className: string): HTMLElement {
  return Object.assign(document.createElement('div'), { className });
}
