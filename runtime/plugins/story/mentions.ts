// The files that a story names: in its code, its HTML, its links and its front matter.
import { asPath, captures, inMarkup, inScript, type Mention } from '../../base/syntax/mentions.ts';
import { frontMatterOf } from './formats.ts';
import { outlineOf } from './outline.ts';

const TAG = /<(script|style)\b[^]*?<\/\1|<[a-z](?:[^<>"']|"[^"]*"|'[^']*')*>/gi;
/** The address of a link or a picture in Markdown, in place or in a definition. */
const LINK = /(?:\]\(|^ {0,3}\[[^\]\n]+\]:)\s*(?:<([^<>\n]+)>|((?:[^\s()]|\([^\s()]*\))+))/gm;
/** The settings of a story that are files: its stylesheet, and the tables of its `sql`. */
const FILE_SETTING = /^(?:style|sql):.*(?:\r?\n[ \t].*)*/gm;
const YAML_VALUE = /:[ \t]+(?:"([^"\n]*)"|'([^'\n]*)'|([^\s#{][^\n#,}]*))/g;

export function inStory(source: string): Mention[] {
  const { code, prose } = outlineOf(source);
  const matter = frontMatterOf(source).replace(/^\s*#.*/gm, '');
  const settings = captures(matter.match(FILE_SETTING)?.join('\n') ?? '', YAML_VALUE);
  return [
    ...inScript(code),
    ...inMarkup((matter + prose).match(TAG)?.join('>') ?? '', inStory),
    ...[...settings, ...captures(prose, LINK)].map(asPath),
  ];
}
