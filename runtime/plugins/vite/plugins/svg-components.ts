// An SVG file as a component: of React by vite-plugin-svgr, and of Vue by vite-svg-loader.
import { error } from '../../../base/diagnostic.ts';
import { readTags } from '../../../base/syntax/tags.ts';
import type { Loaded } from '../../../link/loader.ts';
import { textsIn, valueAt } from '../../configs/values.ts';
import type { Settings } from '../settings.ts';

const quote = JSON.stringify;

interface Svg {
  attributes: Record<string, string>;
  content: string;
}

/** The module for an import of an SVG file, unless that means only its address, `url`. */
export function svgComponent(
  { text, url }: { text: string; url: () => string | undefined },
  query: string | undefined,
  plugins: Settings['plugins'],
): Loaded | undefined {
  const [svgr, loader] = [plugins.get('vite-plugin-svgr'), plugins.get('vite-svg-loader')];
  const form = query ?? (loader && (loader.defaultImport ?? 'component')) ?? (svgr && 'either');
  if (form === 'raw') return { code: `export default ${quote(text)};` };
  if (form !== 'component' && form !== 'react' && form !== 'either') return undefined;
  const svg = readSvg(text);
  if (!svg) {
    const diagnostics = [error('syntax-error', 'This file has no <svg> element.')];
    return query ? { code: '', diagnostics } : undefined;
  }
  if (form === 'component') return { code: forVue(svg) };

  const option = (name: string) => valueAt(svgr, 'svgrOptions', name);
  if (option('icon')) Object.assign(svg.attributes, { width: '1em', height: '1em' });
  if (option('dimensions') === false) svg.attributes = withoutSize(svg.attributes);
  // Before version 4, the plugin kept the address as the default export.
  const takesAll = textsIn(svgr?.include).some((pattern) => pattern.endsWith('.svg'));
  const isDefault =
    query || svgr?.exportAsDefault || (takesAll && option('exportType') !== 'named');
  return { code: forReact(svg, isDefault ? undefined : quote(url())) };
}

export function readSvg(text: string): Svg | undefined {
  const root = readTags(text).tags.find(({ name }) => name === 'svg');
  if (!root) return undefined;
  // The tag has its names in lower case, and SVG tells viewBox from viewbox.
  const attributes = Array.from(root.attributes, ([name, { start, value }]) => [
    text.slice(start, start + name.length),
    value,
  ]);
  const end = Math.max(root.end, text.lastIndexOf('</svg'));
  return { attributes: Object.fromEntries(attributes), content: text.slice(root.end, end) };
}

function withoutSize({ width: _width, height: _height, ...rest }: Svg['attributes']) {
  return rest;
}

export function forVue({ attributes, content }: Svg): string {
  return `import { h } from "vue";
    export default { render: () => h("svg", ${quote({ ...attributes, innerHTML: content })}) };`;
}

/** `main` is the code of the default export. */
export function forReact({ attributes, content }: Svg, main = 'ReactComponent'): string {
  const { class: className, style, ...rest } = attributes;
  const declarations = style?.split(';').flatMap((each) => {
    const [, name, value] = /^\s*([\w-]+)\s*:(.*)/s.exec(each) ?? [];
    return name ? [[camelCase(name), value!.trim()]] : [];
  });
  const props = {
    ...Object.fromEntries(Object.entries(rest).map(([name, value]) => [camelCase(name), value])),
    className,
    style: declarations && Object.fromEntries(declarations),
    dangerouslySetInnerHTML: { __html: content },
  };
  return `import { createElement, forwardRef } from "react";
    const own = ${quote(props)};
    export const ReactComponent = forwardRef(({ children, ...given }, ref) =>
      createElement("svg", { ...own, ...given, ref }));
    export default ${main};`;
}

function camelCase(name: string): string {
  if (/^(data-|aria-|--)/.test(name)) return name;
  return name.replace(/[-:](\w)/g, (_, letter: string) => letter.toUpperCase());
}
