// The page of bench/editor.js.
import '../dist/editor.js';

const ROUNDS = 7;
const SECONDS = 1;
const PIXELS_PER_STEP = 3;

const chart = (width) => `const width = ${width};
export function main(container) {
  const bars = Array.from({ length: 200 }, (_, y) => \`<rect y="\${y * 2}" width="\${width + y}" height="1"/>\`);
  container.innerHTML = \`<svg width="100%" height="100%">\${bars.join('')}</svg>\`;
}
`;

const modules = Array.from({ length: 300 }, (_, n) => [`lib/m${n}.js`, `export const m = ${n};`]);
const PROJECTS = {
  'one file': {},
  '300 more, and a 10 MB table': {
    ...Object.fromEntries(modules),
    'rows.csv': `a,b\n${'1234,5678\n'.repeat(1e6)}`,
  },
};

const nextFrame = () => new Promise(requestAnimationFrame);

async function rendersPerSecond(viz, edit) {
  let renders = 0;
  const off = viz.on('render', () => renders++);
  const end = performance.now() + SECONDS * 1000;
  for (let step = 1; performance.now() < end; step++) {
    edit(step);
    await nextFrame();
  }
  off();
  return renders / SECONDS;
}

/** Presses on a number, and returns a function that drags it by some steps. */
function grab(number) {
  const { x, y } = number.getBoundingClientRect();
  const fire = (target, type, steps) => {
    const place = { clientX: x + 2 + steps * PIXELS_PER_STEP, clientY: y + 5 };
    target.dispatchEvent(new PointerEvent(type, { ...place, bubbles: true, composed: true }));
  };
  // A pointer that a script has made up cannot be captured.
  number.closest('.text-editor > div').setPointerCapture = () => {};
  fire(number, 'pointerdown', 0);
  return (steps, type = 'pointermove') => fire(window, type, steps);
}

async function measure(name, others) {
  const editor = document.createElement('viz-editor');
  editor.files = { 'index.js': chart(1), ...others };
  editor.textEditor = 'monaco';
  document.body.replaceChildren(editor);
  const number = () => editor.shadowRoot.querySelector('.draggable-number');
  while (!number()) await nextFrame();

  const update = (step) => editor.viz.update({ 'index.js': chart(step + 1) });
  const [direct, dragged] = [[], []];
  // In turns, so that the start of the language workers, or a busy machine, costs both alike.
  for (let round = 0; round < ROUNDS; round++) {
    direct.push(await rendersPerSecond(editor.viz, update));
    const before = editor.files['index.js'];
    const drag = grab(number());
    dragged.push(await rendersPerSecond(editor.viz, drag));
    drag(0, 'pointerup');
    if (editor.files['index.js'] === before) throw new Error('The drag changed nothing.');
  }
  return { name, direct, dragged };
}

async function measureAll() {
  const rows = [];
  for (const [name, others] of Object.entries(PROJECTS)) rows.push(await measure(name, others));
  return rows;
}

const report = await measureAll().catch((error) => ({ error: String(error) }));
await fetch('/report', { method: 'POST', body: JSON.stringify(report) });
