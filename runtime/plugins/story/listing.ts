// Code that a story shows. Scripts are coloured as the page is linked, so a reader downloads nothing for it.
import { tokenizer, tokTypes, type Token } from 'acorn';
import { escapeHtml } from '../../build/document.ts';

const SCRIPT = /^(js|ts|ojs|javascript|typescript|json)$/;
const { name, num, regexp, string, template, backQuote } = tokTypes;

export function listingOf(language: string, source: string): string {
  const html = (SCRIPT.test(language) && coloured(source)) || escapeHtml(source);
  const className = language && ` class="language-${escapeHtml(language)}"`;
  return `<pre tabindex="0"><code${className}>${html}</code></pre>`;
}

function coloured(source: string): string | undefined {
  let html = '';
  let from = 0;
  const mark = (kind: string | undefined, start: number, end: number) => {
    if (!kind) return;
    html += escapeHtml(source.slice(from, start));
    html += `<span class="code-${kind}">${escapeHtml(source.slice(start, end))}</span>`;
    from = end;
  };
  try {
    const tokens = tokenizer(source, {
      ecmaVersion: 'latest',
      onComment: (_isBlock, _text, start, end) => mark('comment', start, end),
    });
    for (const token of tokens) mark(kindOf(token, source), token.start, token.end);
  } catch {
    return undefined;
  }
  return html + escapeHtml(source.slice(from));
}

function kindOf({ type, start, end }: Token, source: string): string | undefined {
  if (type === num) return 'literal';
  if ([regexp, string, template, backQuote].includes(type)) return 'string';
  const isKeyword =
    type === name
      ? /^(let|async|await|yield|of|from)$/.test(source.slice(start, end))
      : type.keyword;
  return isKeyword && source[start - 1] !== '.' ? 'keyword' : undefined;
}
