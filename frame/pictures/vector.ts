import { asDataUrl, type Assets } from './assets.ts';
import { ChartCopier, matrixText } from './chart-copy.ts';
import { backgroundOwner, paperColor, readColor } from './color.ts';
import { fontRules } from './fonts.ts';
import { edgeOf, isPlainFill, layersIn } from './layers.ts';
import type { Mark } from './marks.ts';
import { asXml, svgElement } from './nodes.ts';
import type { Filter } from './page-copy.ts';
import { rasterize } from './raster.ts';
import { placeTile } from './tiles.ts';
import { viewOf } from './view.ts';
import { wordsOf } from './words.ts';

/**
 * The window as an SVG file for drawing programs, which know no HTML. Charts stay vectors, and words
 * text. Whatever else the page has lies under or over the charts as pixels.
 */
export async function vectorize(scale: number, assets: Assets): Promise<Blob> {
  const { width, height } = viewOf();
  const size = { width, height };
  const view = DOMRect.fromRect(size);
  const { under, charts, over, words } = layersIn(view);
  const isChart: Filter = (element) =>
    charts.includes(element as SVGSVGElement) || assets.tiles.has(element);
  const isOver: Filter = (element) => over.some((mark) => mark.element.contains(element));
  const isWordless: Filter = (element) => words.some((mark) => mark.element === element);
  const pixels = async (shows: Filter) => [
    svgElement('image', {
      ...size,
      href: await asDataUrl(
        await rasterize(scale, assets, { shows, isEmptied: isChart, isWordless }),
      ),
    }),
  ];

  const copier = new ChartCopier(assets);
  const placed = charts.map((chart, index) => place(chart, copier, `chart-edge-${index}`));
  const texts = wordsOf(words, view);
  const families = words.map(({ element }) => getComputedStyle(element).fontFamily);
  const [borrowed, below, above, fonts, ...tiles] = await Promise.all([
    copier.finish(),
    under.every(isPlainFill) ? backgrounds(view, under) : pixels((element) => !isOver(element)),
    over.length > 0 ? pixels(isOver) : [],
    fontRules(document, new Set([...copier.families, ...families]), assets),
    ...Array.from(assets.tiles, (tile, index) => placeTile(...tile, `tile-${index}-`)),
  ]);
  const style = fonts ? [svgElement('style', {}, fonts)] : [];
  const viewBox = `0 0 ${width} ${height}`;
  const layers = [style, borrowed, below, placed, tiles, above, texts].flat();
  return new Blob([asXml(svgElement('svg', { ...size, viewBox }, ...layers))]);
}

function backgrounds(view: DOMRect, fills: Mark[]): Element[] {
  const boxes = [{ element: backgroundOwner(), box: view }, ...fills];
  const rects = boxes.flatMap(({ element, box: { x, y, width, height } }) => {
    const { hex: fill, alpha } = readColor(getComputedStyle(element).backgroundColor);
    return alpha ? svgElement('rect', { x, y, width, height, fill, 'fill-opacity': alpha }) : [];
  });
  const paper = svgElement('rect', { width: view.width, height: view.height, fill: paperColor() });
  return [paper, ...rects];
}

/** A copy of the chart at its place in the window, cut off where the page cuts it off. */
function place(chart: SVGSVGElement, copier: ChartCopier, id: string): Element {
  // The inner `<svg>` is what the chart's percentages refer to.
  const size = chart.viewBox.baseVal?.width
    ? chart.viewBox.baseVal
    : { width: chart.clientWidth, height: chart.clientHeight };
  const viewport = svgElement(
    'svg',
    { width: size.width, height: size.height, overflow: 'visible' },
    copier.whole(chart),
  );
  // A browser draws a chart from the nearest whole pixel.
  const { x, y } = chart.getBoundingClientRect();
  const snap = new DOMMatrix().translate(Math.round(x) - x, Math.round(y) - y);
  const transform = matrixText(snap.multiply(chart.getScreenCTM()!));
  const placed = svgElement('g', { transform }, viewport);
  const edge = edgeOf(chart);
  if (!edge) return placed;
  return svgElement(
    'g',
    { 'clip-path': `url(#${id})` },
    svgElement('clipPath', { id }, svgElement('rect', edge)),
    placed,
  );
}
