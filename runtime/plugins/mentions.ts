// The files that each type of file names, for code that must know that without linking it.
// Linking would miss calls of `fetch`, and would have to download the compilers first.
import { textOf, type Content } from '../base/content.ts';
import { getOrMake } from '../base/memo.ts';
import { isMarkup, isScript, isStylesheet } from '../base/source-kinds.ts';
import { inMarkup, inQuotes, inScript, inStyle } from '../base/syntax/mentions.ts';
import type { Mention, ReadMentions } from '../base/syntax/mentions.ts';
import { BOARD, inBoard } from './board/board-file.ts';
import { CONFIG, configWithControls } from './controls/config-file.ts';
import { inPython, isPython } from './python/source.ts';
import { inShader, isShader } from './shader/source.ts';
import { isStory } from './story/formats.ts';
import { inStory } from './story/mentions.ts';
import { inSpec } from './vega/addresses.ts';
import { isSpec } from './vega/entries.ts';

const LONGEST_PATH = 300;

const isNamed = (name: string) => (path: string) => `/${path}`.endsWith(`/${name}`);

/** The first that fits a file reads it. */
const READERS: [fits: (path: string) => boolean, read: ReadMentions][] = [
  [isScript, inScript],
  [isMarkup, (text) => inMarkup(text, inStory)],
  [(path) => isStory(path, ''), inStory],
  [isStylesheet, inStyle],
  [isPython, inPython],
  [isShader, inShader],
  [isNamed(BOARD), inBoard],
  [isSpec, inSpec],
  // Other data may say where it came from, and that is no reason to publish the source.
  [(path) => /\.(gltf|webmanifest)$/i.test(path), inQuotes],
  [isNamed(CONFIG), (text) => inQuotes(configWithControls(text) ?? '')],
];

const readerFor = (path: string) => READERS.find(([fits]) => fits(path))?.[1];

const known = new WeakMap<Uint8Array, Mention[]>();

export function canMention(path: string): boolean {
  return readerFor(path) !== undefined;
}

/** The same bytes are searched once, since a folder that is followed is read again at each save. */
export function mentionsIn(path: string, content: Content): Mention[] {
  const search = () => (readerFor(path)?.(textOf(content)) ?? []).filter(mayBePath);
  return typeof content === 'string' ? search() : getOrMake(known, content, search);
}

function mayBePath({ text, kind }: Mention): boolean {
  return text.length < LONGEST_PATH && (kind === 'import' || /[./]/.test(text));
}
