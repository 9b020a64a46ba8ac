const seeds = 900;
const degrees = 137.5;
const size = 7;

const context = document.querySelector('canvas')!.getContext('2d')!;

function draw(time: number) {
  context.clearRect(0, 0, 1000, 1000);
  for (let seed = 0; seed < seeds; seed++) {
    const angle = (seed * degrees * Math.PI) / 180 + time / 20000;
    const distance = 450 * Math.sqrt(seed / seeds);
    context.fillStyle = `hsl(${50 - distance / 8} 90% 60%)`;
    context.beginPath();
    context.arc(500 + distance * Math.cos(angle), 500 + distance * Math.sin(angle), size, 0, 7);
    context.fill();
  }
  requestAnimationFrame(draw);
}

requestAnimationFrame(draw);
