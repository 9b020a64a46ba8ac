/** A viz that tells whether it has drawn over its old picture. */
export const GLIDING = {
  'glides/config.json': JSON.stringify({
    size: 4,
    visualEditorWidgets: [{ type: 'slider', label: 'Size', property: 'size', min: 1, max: 9 }],
  }),
  'glides/index.js': `import config from './config.json';
    export function main(box, { state, setState }) {
      if (!state.isReady) return setState({ isReady: true });
      box.textContent = 'size ' + config.size + (box.textContent && ' in place');
    }`,
};

/** Drags its slider, and lets go. `shows` waits for a text. */
export async function expectGlide(page, shows) {
  await shows('size 4');
  await page.getByRole('button', { name: 'Controls' }).click();
  const slider = page.getByRole('slider');
  await slider.hover({ position: { x: 2, y: 5 } });
  await page.mouse.down();
  await shows('size 1 in place');
  await page.mouse.up();
  await shows('size 1');
}
