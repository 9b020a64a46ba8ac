/**
 * A copy of a container's picture, to show while a new one waits for its data. It is in a closed shadow
 * root, so the code that draws finds only its own elements.
 */
export class Curtain {
  readonly #container: Element;
  readonly #host = document.createElement('div');
  #hiding: Animation | undefined;

  /** @param lacking the paths of files that are not there */
  constructor(container: Element, lacking: string[]) {
    this.#container = container;
    const { left, top, width, height } = container.getBoundingClientRect();
    let copy = container.cloneNode(true) as HTMLElement;
    for (const each of copy.querySelectorAll('iframe, audio, video, script')) each.remove();
    copyPixels(container, copy);
    for (const path of lacking) dropImage(copy, path);
    copy.style.cssText += `;position:relative;inset:0;margin:0;box-sizing:border-box;width:${width}px;height:${height}px`;
    // Selectors and inherited styles go by what is around it.
    for (
      let around = container.parentElement;
      around?.parentElement;
      around = around.parentElement
    ) {
      const inner = copy;
      copy = around.cloneNode() as HTMLElement;
      copy.style.display = 'contents';
      Node.prototype.appendChild.call(copy, inner);
    }
    const sheets = Array.from(
      document.querySelectorAll('head style, link[rel~=stylesheet]'),
      (each) => each.cloneNode(true),
    );
    this.#host.attachShadow({ mode: 'closed' }).append(...sheets, copy);
    this.#host.inert = true;
    this.#host.style.cssText = `all:unset;position:absolute;left:${left + scrollX}px;top:${top + scrollY}px`;
  }

  show(): void {
    document.documentElement.append(this.#host);
    // An animation leaves no mark on the element.
    this.#hiding ??= new Animation(
      new KeyframeEffect(this.#container, { opacity: [0, 0] }, { fill: 'both' }),
    );
    this.#hiding.play();
  }

  lift(): void {
    this.#host.remove();
    this.#hiding?.cancel();
  }
}

function copyPixels(from: Element, to: Element): void {
  const copies = to.querySelectorAll('canvas');
  from.querySelectorAll('canvas').forEach((canvas, index) => {
    if (canvas.width * canvas.height > 0) copies[index]?.getContext('2d')?.drawImage(canvas, 0, 0);
  });
}

/** Asking for it again would look as if the new code did. */
function dropImage(copy: Element, path: string): void {
  const name = path.split('/').at(-1)!;
  for (const image of copy.querySelectorAll('img, image'))
    for (const attribute of Array.from(image.attributes))
      if (attribute.value.endsWith(name)) image.removeAttributeNode(attribute);
}
