// Whether a component is written for Tailwind. Asking Tailwind would download it for those that are not.
import { isMarkup, isScript, isStylesheet } from '../../base/source-kinds.ts';

/** A `class` or a `className`: a string, or the line of an expression. */
const ATTRIBUTE = /(:?)\bclass(?:Name)?\s*=\s*(?:"([^"]*)"|'([^']*)'|\{(\s*.*))/g;
const STRING = /["'`]([^"'`]*)/g;
const STYLE = /<style\b[^]*?<\/style>/gi;
const SIZE = String.raw`\d+(\.5|/\d+)?|px|auto|full|screen|\d?x[sl]|sm|md|lg`;
const COLOR = String.raw`white|black|transparent|background|([a-z]+-)?foreground|[a-z]+-(50|[1-9]00|950)`;
const UTILITY = new RegExp(
  `^(${[
    String.raw`[a-z-]+-\[.+\]`,
    `([mp][xytrbl]?|(m(in|ax)-)?[wh]|size|gap(-[xy])?|space-[xy]|inset|top|right|bottom|left|z)-(${SIZE})`,
    String.raw`(bg|text|border|ring|fill|stroke|from|via|to|divide)-(${COLOR})(/\d+)?`,
    `(text|rounded|shadow|border(-[xytrbl])?|opacity|duration|grid-cols|col-span|flex)-(${SIZE})`,
    'font-(light|medium|semibold|bold|sans|serif|mono)|flex-(col|row|wrap)|overflow-([xy]-)?(auto|hidden)',
    '(items|justify)-(start|center|end|between)|bg-gradient-to-\\w+|transition-(all|colors)',
  ].join('|')})$`,
);
/** Tailwind has these, and so have many others. */
const COMMON =
  /^(flex|grid|block|inline(-\w+)?|hidden|relative|absolute|fixed|border(-[xytrbl])?|rounded|shadow|container|italic|uppercase|transition|text-(left|center|right))$/;

/** `paths` are the component and all that it leads to. */
export function isWrittenForTailwind(paths: string[], read: (path: string) => string): boolean {
  if (paths.some(isStylesheet)) return false;
  const code = paths
    .filter((path) => isScript(path) || isMarkup(path))
    .map(read)
    .join('\n');
  const styled = new Set(
    code
      .match(STYLE)
      ?.join()
      .match(/(?<=\.)[\w-]+/g),
  );
  const classes = [...new Set(classesIn(code))].filter(
    (name) => !styled.has(name) && !COMMON.test(name),
  );
  // Without its variants, as in `md:hover:`. Other frameworks share a few names, such as `mb-3`.
  const utilities = classes.filter((name) => UTILITY.test(name.replace(/^([\w-]+:)*-?/, '')));
  return utilities.length > 0 && utilities.length >= classes.length / 2;
}

function classesIn(code: string): string[] {
  return [...code.matchAll(ATTRIBUTE)].flatMap(([, bound, double, single, expression]) => {
    const value = double ?? single ?? expression!;
    const texts =
      bound || expression ? Array.from(value.matchAll(STRING), ([, text]) => text!) : [value];
    return texts
      .flatMap((text) => text.split(/\s+/))
      .filter((word) => /^-?[a-z][^${}()=]*$/.test(word));
  });
}
