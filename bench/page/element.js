import '/dist/element.js';

const PIXELS_PER_FRAME = 100;
const query = new URLSearchParams(location.search);

/** The viz. It runs in the frame, where it moves 100 circles for ever. */
function main(container) {
  container.innerHTML = `<svg width="900" height="400">${'<circle r="3"/>'.repeat(100)}</svg>`;
  const circles = container.querySelectorAll('circle');
  requestAnimationFrame(function move(time) {
    circles.forEach((circle, index) => {
      circle.setAttribute('cx', index * 9);
      circle.setAttribute('cy', 200 + 150 * Math.sin(time / 500 + index / 10));
    });
    parent.animating.add(container);
    requestAnimationFrame(move);
  });
}

/** The time between frames, while `step` is called for each. */
async function frameTimes(count, step) {
  const times = [];
  let last = await new Promise(requestAnimationFrame);
  while (times.length < count) {
    step?.();
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return times;
}

async function measure() {
  const elements = Array.from({ length: Number(query.get('count')) }, () => {
    const element = document.createElement('viz-frame');
    element.setAttribute('loading', query.get('loading') ?? 'lazy');
    element.style.height = '400px';
    element.files = { 'index.js': `export ${main}` };
    return element;
  });
  const start = performance.now();
  document.body.append(...elements);
  await new Promise((resolve) => elements[0].addEventListener('run', resolve));
  const first = performance.now() - start;

  // With all fifty running, a frame is so slow that a short way has to do.
  const height = query.has('loading') ? 1000 : Math.max(document.body.offsetHeight, 5000);
  const scroll = (way) =>
    frameTimes(height / PIXELS_PER_FRAME, () => scrollBy(0, way * PIXELS_PER_FRAME));
  const down = await scroll(1);
  const results = await Promise.all(elements.map((element) => element.load()));
  const up = await scroll(-1);
  animating.clear();
  await frameTimes(3);
  const started = results.filter(({ status }) => status === 'started').length;
  return { first, down, up, started, animating: animating.size };
}

window.animating = new Set();
const report = await measure().catch((error) => ({ error: error.stack }));
await fetch('/report', { method: 'POST', body: JSON.stringify(report) });
