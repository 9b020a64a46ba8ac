// A router takes its site to start at the root of a host, and reads its route from `location`. In a
// reader's page, each mention of that is rewritten to pass through frame/reader/routes/.
import type { AnyNode } from 'acorn';
import { simple } from 'acorn-walk';
import { dataUrl, fromBase64, textOf } from '../../base/content.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { read, type SourceType } from '../../base/syntax/parser.ts';
import { byStart, type Splice } from '../../base/syntax/splice.ts';
import { readTags, type Tag } from '../../base/syntax/tags.ts';
import type { Build, LinkedModule, Plan } from '../../build/build.ts';
import { escapeHtml, withScript } from '../../build/document.ts';
import { SEEN_AS } from '../../build/reader-page.ts';
import { packageAt } from '../../packages/sources.ts';
import { hasHashHistory } from '../../plugins/routers/index.ts';
import type { PagePackages } from './page-packages.ts';

/** Writes a changed copy of a script in the site, and gives its address. */
export type AlterScript = (address: string, change: (code: string) => string) => string;

/** The page's function may be missing: code can be turned into text and sent to a worker. */
const OPENING = `Object(globalThis.${SEEN_AS}??(v=>v))(`;

export function routedPage(
  build: Build,
  script: string,
  packages: PagePackages | undefined,
  alter?: AlterScript,
) {
  const { plan, shell, modules } = build;
  const urls = [...modules.values()].flatMap((module) => module.packages.map(({ url }) => url));
  if (urls.some((url) => hasHashHistory(packageAt(url)?.name ?? ''))) {
    const notes: Plan['notes'] = { ...plan.notes, routes: 'hash' };
    return {
      build: { ...build, plan: { ...plan, notes }, shell: withScript(shell, script) },
      packages,
    };
  }

  const scriptAt = (address: string) =>
    address.startsWith('data:') ? inDataUrl(address) : (alter?.(address, inScript) ?? address);
  const libraries = plan.libraries.map((library) =>
    library.kind === 'script' ? { ...library, url: scriptAt(library.url) } : library,
  );
  const splices = readTags(shell.after).tags.flatMap((tag) => inTag(tag, shell.after, scriptAt));
  const chunks = Array.from(
    packages?.chunks ?? [],
    ([name, code]) => [name, applySplices(code, locationSplices(code, 'module'))] as const,
  );
  return {
    build: {
      ...build,
      plan: { ...plan, libraries },
      shell: withScript({ ...shell, after: applySplices(shell.after, splices) }, script),
      modules: new Map(Array.from(modules, ([id, module]) => [id, inModule(module)])),
    },
    packages: packages && { ...packages, chunks: new Map(chunks) },
  };
}

const inScript = (code: string) => applySplices(code, locationSplices(code, 'script'));

function inModule(module: LinkedModule): LinkedModule {
  const { code, edits } = module;
  const isFree = ({ start, end }: AnyNode) =>
    !edits.some((edit) => edit.start < end && edit.end > start);
  return { ...module, edits: [...edits, ...locationSplices(code, 'module', isFree)].sort(byStart) };
}

function inDataUrl(address: string): string {
  const [, type = '', isBase64, data = ''] = /^data:(.*?)(;base64)?,(.*)$/s.exec(address) ?? [];
  if (isBase64) return dataUrl(type, inScript(textOf(fromBase64(data))));
  return `data:${type},${inScript(decodeURIComponent(data)).replace(/[%#?\s]/g, encodeURIComponent)}`;
}

function inTag(tag: Tag, html: string, scriptAt: (address: string) => string): Splice[] {
  const [type, src, integrity] = ['type', 'src', 'integrity'].map((name) =>
    tag.attributes.get(name),
  );
  if (tag.name !== 'script' || !/^$|javascript/i.test(type?.value ?? '')) return [];
  if (!src) {
    const splices = locationSplices(html.slice(tag.end, tag.textEnd), 'script');
    return splices.map(({ start, text }) => ({
      start: tag.end + start,
      end: tag.end + start,
      text,
    }));
  }
  const address = scriptAt(src.value);
  if (address === src.value) return [];
  const unchecked = integrity ? [{ ...integrity, text: '' }] : [];
  return [{ ...src, text: `src="${escapeHtml(address)}"` }, ...unchecked];
}

/**
 * Wraps `location`, and whatever a `location` is taken from. Which of them are the browser's is seen
 * as the code runs, and any other value stays itself. None, if the code does not parse.
 */
export function locationSplices(
  code: string,
  sourceType: SourceType,
  isFree: (node: AnyNode) => boolean = () => true,
): Splice[] {
  if (!code.includes('location')) return [];
  const reads = new Map<AnyNode, string>();
  const written = new Set<AnyNode>();
  const isLocation = (node: AnyNode) => node.type === 'Identifier' && node.name === 'location';
  const takeFrom = (holder: AnyNode | null | undefined) =>
    holder && isPlainPath(holder) && reads.set(holder, OPENING);
  const takesLocation = (pattern: AnyNode) =>
    pattern.type === 'ObjectPattern' &&
    pattern.properties.some((each) => 'key' in each && isLocation(each.key));
  try {
    simple(read(code, sourceType), {
      Identifier: (node) => isLocation(node) && reads.set(node, OPENING),
      MemberExpression: ({ object, property, computed }) =>
        !computed && isLocation(property) && takeFrom(object),
      VariableDeclarator: ({ id, init }) => takesLocation(id) && takeFrom(init),
      Property: ({ shorthand, value }) =>
        shorthand && reads.has(value) && reads.set(value, `location:${OPENING}`),
      // A call around any of these would change what the code means.
      UpdateExpression: ({ argument }) => written.add(argument),
      UnaryExpression: ({ argument }) => written.add(argument),
      ForInStatement: ({ left }) => written.add(left),
      ForOfStatement: ({ left }) => written.add(left),
      NewExpression({ callee }) {
        for (const node of reads.keys())
          if (node.start >= callee.start && node.end <= callee.end) written.add(node);
      },
    });
  } catch {
    return [];
  }
  return [...reads]
    .filter(([node]) => !written.has(node) && isFree(node))
    .flatMap(([{ start, end }, text]) => [
      { start, end: start, text },
      { start: end, end, text: ')' },
    ])
    .sort(byStart);
}

/** As `window` or `this.view.document` are. A call around one with `?.` in it would end its chain. */
function isPlainPath(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return !node.optional && isPlainPath(node.object);
  return node.type === 'Identifier' || node.type === 'ThisExpression';
}
