// Each pattern takes a literal that was left open, so that half-typed code still comes through.
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?/y;
const TEMPLATE_PART = /.[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)?/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;

/** Code after which a slash divides. `<` is here for the sake of JSX's closing tags. */
const OPERAND = /(?:[\w$)\]'"`<\x80-\uffff]|\+\+|--)$/;
const KEYWORD = /(?:^|[^\w$.])(?:return|typeof|case|default|of|in|else|void|yield|await)$/;

/**
 * The code with its comments, and the insides of its strings, templates and regexes, turned into
 * spaces. Offsets and lines stay as they were, and so does the code in a template's `${}`.
 * It does not parse: a regex straight after `)` is read as a division.
 */
export function maskLiterals(code: string): string {
  return mask(code, blank);
}

/** The code with its comments turned into spaces. */
export function blankComments(code: string): string {
  return mask(code, (inside) => inside);
}

function mask(code: string, maskInside: (inside: string) => string): string {
  const marks = /[{}'"`/]/g;
  /** For each open brace, whether it is a template's. */
  const braces: boolean[] = [];
  let masked = '';
  let before = '';
  let from = 0;
  while (marks.test(code)) {
    const at = marks.lastIndex - 1;
    const mark = code[at]!;
    const read = (pattern: RegExp) => {
      pattern.lastIndex = at;
      return pattern.exec(code)?.[0];
    };
    const plain = code.slice(from, at);
    before = plain.trimEnd().slice(-9) || before;
    const comment = mark === '/' ? read(COMMENT) : undefined;
    let literal: string | undefined;
    if (mark === '{') braces.push(false);
    else if (mark === '`' || (mark === '}' && braces.pop())) literal = read(TEMPLATE_PART);
    else if (mark !== '/') literal = read(STRING);
    else if (!comment && (!OPERAND.test(before) || KEYWORD.test(before))) literal = read(REGEX);

    let piece = mark;
    if (comment) piece = blank(comment);
    else if (literal && literal.length > 1) {
      const opensCode = /[`}]/.test(mark) && literal.endsWith('${');
      if (opensCode) braces.push(true);
      const end = opensCode ? -2 : -1;
      piece = mark + maskInside(literal.slice(1, end)) + literal.slice(end);
    }
    if (!comment) before = mark === '/' && literal ? ')' : piece.slice(-1);
    masked += plain + piece;
    from = marks.lastIndex = at + piece.length;
  }
  return masked + code.slice(from);
}

/** Spaces in place of all but the line ends. */
export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
}

/** Replaces a dotted name where it is read. */
export function replaceName(code: string, name: string, replacement: string): string {
  if (!code.includes(name)) return code;
  const masked = maskLiterals(code);
  const uses = new RegExp(`(?<![\\w$]|[^.]\\.)${name.replaceAll('.', '\\.')}\\b(?!\\s*=[^=])`, 'g');
  return code.replace(uses, (text, at: number) =>
    masked.startsWith(text, at) ? replacement : text,
  );
}
