// Drops tables on the gallery, and reads back what their charts show.
import { frameIn } from '../../support/studio.ts';

export const drop = (page, name, content) =>
  page.locator('.gallery').evaluate(
    (gallery, given) => {
      const data = new DataTransfer();
      data.items.add(new File([Uint8Array.fromBase64(given.bytes)], given.name));
      const event = new DragEvent('drop', { dataTransfer: data, bubbles: true, cancelable: true });
      gallery.dispatchEvent(event);
    },
    { name, bytes: Buffer.from(content).toString('base64') },
  );

/** The title, and the values that the marks stand for, measured along their axis. */
export const drawn = (page) =>
  frameIn(page)
    .locator('figure')
    .evaluate((figure) => {
      const [x, y] = [figure.scale('x'), figure.scale('y')];
      const all = (selector) => [...figure.querySelectorAll(selector)];
      const span = (scale, start, length) => {
        const ends = [start, start + length].map((pixel) => scale.invert(pixel));
        return Math.abs(ends[0]) > Math.abs(ends[1]) ? ends[0] - ends[1] : ends[1] - ends[0];
      };
      const boxes = (selector) => all(selector).map((rect) => rect.getBBox());
      const points = (path) => [...path.getAttribute('d').matchAll(/,([-\d.]+)/g)];
      const values = [
        ...boxes('[aria-label=bar] rect')
          .sort((a, b) => a.y - b.y)
          .map((box) => span(x, box.x, box.width)),
        ...boxes('[aria-label=rect] rect').map((box) => span(y, box.y, box.height)),
        ...all('[aria-label=line] path').flatMap((path) =>
          points(path).map(([, pixel]) => y.invert(Number(pixel))),
        ),
        ...all('[aria-label=dot] circle').map((dot) => y.invert(dot.cy.baseVal.value)),
      ];
      const title = figure.querySelector('h2').textContent;
      return { title, values: values.map((value) => Number(value.toPrecision(4))) };
    });
