// A gallery's first page. It is whole without scripts. studio/front/ has its script and its styles.
import { encodePath } from '../../base/path.ts';
import { CHARSET, escapeHtml } from '../../build/document.ts';
import { foldedListing } from '../dashboards.ts';
import type { GalleryViz } from '../gallery.ts';
import { metaTag, previewMeta } from './head.ts';
import type { SiteKit } from './kit.ts';
import { languageOf } from './language.ts';
import type { Site } from './site.ts';

export interface Listed {
  title: string;
  /** Without it, the titles of the first vizzes serve. */
  description?: string;
  vizzes: GalleryViz[];
}

const MOST_NAMED = 8;

const ICONS = { chart: 'M5 16v-5M10 16V4M15 16V8', code: 'M7 6l-4 4 4 4M13 6l4 4-4 4' };

const icon = (name: keyof typeof ICONS) =>
  `<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;

const titleOf = ({ title, name }: GalleryViz) => title ?? name.split('/').at(-1)!;

const pictureOf = (site: Site, { name, thumbnail }: GalleryViz) =>
  thumbnail && encodePath(site.filesOf(name) + thumbnail);

export async function galleryPage(site: Site, kit: SiteKit, listed: Listed, hasEditor: boolean) {
  const { title, description } = listed;
  const cards = foldedListing(listed.vizzes);
  const vizzes = [...cards.keys()];
  const words = vizzes.slice(0, MOST_NAMED).map((viz) => viz.description);
  const language = (await languageOf({}, title, description, ...words)) ?? 'en';
  // A gallery of one viz has that viz's description.
  const isOwn = description && !words.includes(description);
  return `<!doctype html>
<html lang="${escapeHtml(language)}"${hasEditor ? ' data-editor' : ''}>
<head>
${CHARSET}
${headOf(site, { ...listed, vizzes }).join('\n')}
<meta name="color-scheme" content="light dark">
<meta name="theme-color" content="#f7f7f5" media="(prefers-color-scheme: light)">
<meta name="theme-color" content="#141518" media="(prefers-color-scheme: dark)">
<link rel="icon" href="icon.svg">
<link rel="apple-touch-icon" href="icon-192.png">
<link rel="manifest" href="manifest.webmanifest">
<script>${kit.script}</script>
<style>${kit.style}</style>
</head>
<body>
<div class="gallery front">
<header class="masthead"><div class="name"><img src="icon.svg" alt="" width="28" height="28"><h1>${escapeHtml(title)}</h1></div><div class="search"></div><div class="tools"></div></header>
<main>
${isOwn ? `<p class="about">${escapeHtml(description)}</p>` : ''}
<ul class="cards">
${Array.from(cards, ([viz, parts]) => cardOf(site, viz, parts, hasEditor)).join('\n')}
</ul>
</main>
</div>
</body>
</html>
`;
}

function headOf(site: Site, { title, description, vizzes }: Listed): string[] {
  const { url } = site.options;
  const summary = description ?? vizzes.slice(0, MOST_NAMED).map(titleOf).join(' · ');
  const picture = vizzes.map((viz) => pictureOf(site, viz)).find(Boolean);
  const meta = previewMeta({
    title,
    description: summary,
    url,
    picture: picture && (url ?? '') + picture,
  });
  return [
    `<title>${escapeHtml(title)}</title>`,
    metaTag('viewport', 'width=device-width, initial-scale=1'),
    ...meta.flatMap(([name, content]) => metaTag(name, content) || []),
    ...(url ? [`<link rel="canonical" href="${escapeHtml(url)}">`] : []),
  ];
}

/** A viz that is only there to be imported has no page. */
function linkTo(site: Site, viz: GalleryViz, hasEditor: boolean): string {
  const folder = site.pagesOf(viz.name);
  const page = site.pages.has(`${folder}index.html`) && encodePath(folder);
  const [title, href] = [escapeHtml(titleOf(viz)), page || (hasEditor && codeOf(viz))];
  return href ? `<a href="${href}">${title}</a>` : title;
}

const codeOf = ({ name }: GalleryViz) => `#/viz/${encodePath(name)}`;

function cardOf(site: Site, viz: GalleryViz, parts: GalleryViz[], hasEditor: boolean): string {
  const { name, description } = viz;
  const [code, picture] = [hasEditor && codeOf(viz), pictureOf(site, viz)];
  const items = parts.map((part) => `<li>${linkTo(site, part, hasEditor)}</li>`).join('');
  return [
    `<li class="card" data-name="${escapeHtml(name)}"><div class="picture">${icon('chart')}`,
    picture && `<img src="${picture}" alt="" loading="lazy">`,
    `</div><div class="caption"><h2>${linkTo(site, viz, hasEditor)}</h2>`,
    description && `<p class="description">${escapeHtml(description)}</p>`,
    code &&
      `<a class="button quiet square" href="${code}" title="Show the code">${icon('code')}</a>`,
    items &&
      `<details class="parts"><summary>Parts (${parts.length})</summary><ul>${items}</ul></details>`,
    '</div></li>',
  ]
    .filter(Boolean)
    .join('');
}
