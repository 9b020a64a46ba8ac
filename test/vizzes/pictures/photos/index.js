// Large images that the browser has not seen before, in each place where a page can have one.
let hue = 0;

function photo(type) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1200, height: 1200 });
  const context = canvas.getContext('2d');
  context.fillStyle = `hsl(${(hue += 90)} 90% 20%)`;
  context.fillRect(0, 0, 1200, 1200);
  return canvas.toDataURL(type);
}

const drawing = (href) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="150" height="150"><image href="${href}" width="150" height="150" /></svg>`;

export function main(container) {
  container.innerHTML = `
    <img src="${photo('image/jpeg')}" width="150" />
    <img src="data:image/svg+xml,${encodeURIComponent(drawing(photo()))}" />
    ${drawing(photo())}
    <div style="width: 150px; height: 150px; background: url(${photo()}) 0 0 / cover"></div>`;
}
