import './style.css';

document.fonts.add(new FontFace('Scripted', await (await fetch('icons.ttf')).arrayBuffer()));

export function main(container) {
  container.innerHTML = `
    <svg width="0" height="0" style="position: absolute">
      <linearGradient id="fade"><stop class="start" /><stop offset="1" class="end" /></linearGradient>
      <symbol id="dot" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" /></symbol>
      <symbol id="ring" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="currentColor" /></symbol>
    </svg>
    <svg class="chart" viewBox="0 0 350 200" onclick="alert(1)">
      <rect class="bar" x="10" y="10" width="60" height="60" />
      <rect class="turned" x="90" y="10" width="50" height="50" />
      <rect x="160" y="10" width="90" height="60" fill="url(#fade)" />
      <circle class="sized" cx="300" cy="40" />
      <rect x="85%" y="70%" width="10%" height="20%" />
      <rect class="gone" width="350" height="200" />
      <use href="#dot" x="10" y="80" width="50" height="50" fill="orange" />
      <use href="icons.svg#box%" x="250" y="140" width="40" height="40" color="teal" />
      <use href="#ring" x="160" y="150" width="35" height="35" style="color: crimson" />
      <image href="picture.png" x="80" y="80" width="50" height="50" />
      <g transform="translate(150 100)">
        <line x2="300" />
        <text class="label">a &lt; b &amp; c</text>
      </g>
      <text class="icons" x="10" y="190">&#xea60;&#xea6c;&#xeab0;</text>
      <text x="200" y="190" font-size="50" font-family="Scripted">&#xea6c;</text>
    </svg>`;
}
