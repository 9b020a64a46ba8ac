// A glance at a file, which only has others fetched sooner. What it needs is for the linker to say.
import { isLocalUrl, pathsForImport, pathsForUrl } from '../../base/path.ts';
import { isMarkup, isScript } from '../../base/source-kinds.ts';
import { CONFIGS } from '../script/index.ts';

const RELATIVE_IMPORT =
  /^[ \t]*(?:import|export)\b(?! type )(?:[\w$\s{},*]*\bfrom)?\s*["'](\.\.?\/[^"'?]+)/gm;
const SCRIPT_TAG = /<script\b[^<>]*\ssrc=["']?([^"'\s>]+)/gi;

/** For each reference, the paths that it can mean. */
export function likelyNeeds(path: string, text: string): string[][] {
  if (!isScript(path) && !isMarkup(path)) return [];
  const matches = (pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]!);
  const scripts = isMarkup(path) ? matches(SCRIPT_TAG).filter(isLocalUrl) : [];
  const isCompiled = /\.(m?ts|[jt]sx)$/.test(path);
  return [
    ...matches(RELATIVE_IMPORT).map((specifier) => pathsForImport(specifier, path)),
    ...scripts.map((url) => pathsForUrl(url, path).slice(0, 1)),
    ...(isCompiled ? CONFIGS.map((config) => [config]) : []),
  ];
}
