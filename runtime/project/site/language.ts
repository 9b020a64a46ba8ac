import { textOf } from '../../base/content.ts';
import type { Files } from '../../base/file-set.ts';
import { readmeOf } from '../describe.ts';
import { storyOf } from '../entry.ts';

/** Below these, tinyld takes "Gapminder" for Turkish, and "D3 scatter plot" for Swedish. */
const LEAST = { letters: 25, accuracy: 0.3 };

const IN_FRONT_MATTER =
  /^\uFEFF?---\r?\n(?:(?!---).*\r?\n)*?lang(?:uage)?:\s*["']?([a-z]{2,3}(?:-\w+)*)\b/i;

/** The language that a viz's story or README names in its front matter, or else the one that its words are in. */
export async function languageOf(files: Files, ...texts: (string | undefined)[]) {
  const named = [files[storyOf(files) ?? ''], readmeOf(files)]
    .map((markdown) => IN_FRONT_MATTER.exec(textOf(markdown ?? ''))?.[1])
    .find(Boolean);
  const text = texts.join(' ');
  const hasOtherScript = /(?!\p{Script=Latin})\p{L}{2}/u.test(text);
  if (named || (text.length < LEAST.letters && !hasOtherScript)) return named;
  const [best] = (await import('tinyld/light')).detectAll(text);
  return best && best.accuracy >= LEAST.accuracy ? best.lang : undefined;
}
