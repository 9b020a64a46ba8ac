import { decodeHTMLStrict } from 'entities/decode';
import { textOf, type Content } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';
import { isEnvFile } from '../base/source-kinds.ts';
import { frontMatterOf } from '../plugins/story/formats.ts';
import { withoutExpressions } from '../plugins/story/outline.ts';
import { dashboardIn } from './dashboards.ts';
import { entryOf, storyOf } from './entry.ts';
import type { GalleryViz } from './gallery.ts';
import { marksProject } from './layout.ts';
import { manifestOf, textAt } from './manifest.ts';
import { vizImports } from './outline.ts';

/** Plain text, which must be escaped wherever it is shown. */
export interface VizDescription {
  title?: string;
  description?: string;
}

const README_START = 8000;
const DESCRIPTION_LENGTH = 300;

const HEADING = /^ {0,3}#{1,6}[ \t]+(.*)|^(.+)\n[=-]{2,}[ \t]*$/;
const NOT_PROSE = /^( {4}|\t|\s*([-*+]\s|\d+\.\s|[|#]|[-*_]{3}|\[[^\]]*\]:))/;
const TITLE_SETTING = /^title:[ \t]*(["']?)(?![>|])(.+?)\1[ \t]*$/m;

/**
 * The heading that a viz's README opens with, and its first paragraph. Where the README has none,
 * `title` and `description` in package.json serve, and then those of a story.
 */
export function describeViz(files: Files): VizDescription {
  const readme = openingOf(textOf(readmeOf(files) ?? ''));
  const manifest = manifestOf(files);
  const story = describeStory(files);
  const title = readme.title || textAt(manifest, 'title') || story.title;
  const description = readme.description || textAt(manifest, 'description') || story.description;
  return { ...(title && { title }), ...(description && { description: shorten(description) }) };
}

function describeStory(files: Files): VizDescription {
  const path = storyOf(files);
  if (path === undefined) return {};
  const text = textOf(files[path]!);
  const [, , title] = TITLE_SETTING.exec(frontMatterOf(text)) ?? [];
  // Only running the story tells what an expression gives.
  const opening = openingOf(withoutExpressions(text.slice(0, README_START)));
  return { ...opening, ...(title && { title }) };
}

function openingOf(markdown: string): VizDescription {
  const blocks = blocksOf(markdown);
  // A later heading is that of a section, such as "Data sources".
  const [, hashed, underlined] = HEADING.exec(blocks[0] ?? '') ?? [];
  const paragraph = blocks.find((block) => !HEADING.test(block) && !NOT_PROSE.test(block));
  return {
    title: withoutMarkdown((hashed ?? underlined ?? '').replace(/ #+ *$/, '')),
    description: withoutMarkdown(paragraph ?? ''),
  };
}

export const isReadme = (path: string) => /^readme(\.md|\.markdown|\.txt)?$/i.test(path);

export function readmeOf(files: Files): Content | undefined {
  return Object.entries(files).find(([path]) => isReadme(path))?.[1];
}

/** The path of the picture that stands for a viz. */
export function thumbnailOf(files: Files): string | undefined {
  return Object.keys(files)
    .sort()
    .find((path) => /^thumbnail\.(png|jpe?g|webp)$/i.test(path));
}

/** The headings, paragraphs and lists that have words in them. */
function blocksOf(markdown: string): string[] {
  return markdown
    .slice(0, README_START)
    .replace(/^\uFEFF|\r/g, '')
    .replace(/^---\n.*?\n---\n/s, '')
    .replace(/<!--.*?(-->|$)|(```|~~~).*?(\2|$)/gs, '')
    .replace(/^<(script|style)\b.*?(<\/\1>|$(?!\n))/gims, '')
    .replace(/^<h[1-6]\b[^>]*>(.*)<\/h[1-6]>/gim, '# $1')
    .replace(/^ {0,3}#{1,6}[ \t].*/gm, '\n$&\n')
    .replace(/^={2,}[ \t]*$/gm, '$&\n')
    .split(/\n\s*\n/)
    .map((block) => block.replace(/^\n+|\n+$/g, ''))
    .map((block) => (block.startsWith('<') ? block.replace(/<\/?[a-z][^<>]*>/gi, '') : block))
    .filter((block) => withoutMarkdown(block) !== '');
}

/** Drops Markdown's marks. Tags within a sentence stay, as the text that they are. */
function withoutMarkdown(markdown: string): string {
  return markdown
    .replace(/^> ?/gm, '')
    .replace(/<img\b[^<>]*\ssrc=[^<>]*>/gi, '')
    .replace(/\s+/g, ' ')
    .replace(/!\[[^[\]]*\]\([^()]*\)/g, '')
    .replace(/\[([^[\]]*)\](\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])/g, '$1')
    .replace(/<\/?(a|b|i|em|strong|code|br|su[bp]|small|span|kbd)\b[^<>]*>/gi, '')
    .replace(/(^|\W)(\*{1,3}|_{1,3}|`)(\S|\S.*?\S)\2(?!\w)/g, '$1$3')
    .replace(/&#?\w+;/g, (entity) => decodeHTMLStrict(entity))
    .trim();
}

function shorten(text: string): string {
  if (text.length <= DESCRIPTION_LENGTH) return text;
  const characters = Array.from(text.slice(0, DESCRIPTION_LENGTH)).slice(0, -1);
  return `${characters.join('').replace(/\s+\S*$/, '')}…`;
}

/** What a gallery says of a viz. `aliases` has the `@user/slug` that each `@user/<id>` means. */
export function listViz(name: string, files: Files, aliases: Record<string, string>): GalleryViz {
  const paths = Object.keys(files)
    .filter((path) => !isEnvFile(path))
    .sort();
  const ids = Object.keys(aliases).filter((alias) => aliases[alias] === `@${name}`);
  const imports = [...new Set(vizImports(files).map(({ viz }) => viz))];
  return {
    name,
    ...describeViz(files),
    thumbnail: thumbnailOf(files),
    files: paths,
    entry: paths.some(marksProject) ? undefined : entryOf(files),
    aliases: ids.length > 0 ? ids : undefined,
    dashboard: dashboardIn(files),
    imports: imports.length > 0 ? imports : undefined,
  };
}
