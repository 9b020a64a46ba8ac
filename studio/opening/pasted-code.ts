// Tells a viz that is one file from other pasted text, such as a table.
import { specName } from '../../runtime/plugins/vega/spec-name.ts';

interface Code {
  name: string;
  text: string;
}

/** A block of Markdown, in which a chat tool gives code. */
const FENCE = /^(`{3,}|~{3,})[ \t]*([\w-]*).*\n([^]*?)\n\1[ \t]*$/gm;
const STARTS_AS_CODE =
  /^(import\s.*["'{]|["']use \w+["']|\/[/*]|<(!doctype|notebook|template|script)\b)/i;
const IMPORT = /^\s*import\s+(["']|[\w$\s{},*]+\sfrom\s*["'])/m;
const EXPORT = /^\s*export\s+(default +[\w(]|(async\s+)?function\s+\w+\(|const\s+\w+\s*[:=])/m;
/** What only a story's cells call. */
const SHOWS = /(?<![\w.])(display|view|FileAttachment)\(|^Plot\.plot\(/m;
const TYPES =
  /^\s*(export\s+)?(interface\s+\w+[^\n]*\{|type\s+\w+(<.*>)?\s*=)|\bimport\s+type\b|[\w)?]:\s*(string|number|boolean|any|void|React\.\w+)\b|\buse\w+<[^\n]*>\(|\bas\s+(const|any)\b/m;
const SVELTE =
  /\{#(if|each|await|key|snippet)\b|\$(state|derived|props|effect)\b|\s(on|bind):\w+=|["']svelte["'/]/;

/** The text as a file that is a viz by itself, if it is one. */
export function pastedCode(pasted: string): Code | undefined {
  const text = `${pasted.replace(/\r\n?/g, '\n').trim()}\n`;
  const blocks = Array.from(text.matchAll(FENCE), ([, , language = '', code]) => ({
    language,
    text: `${code}\n`,
  }));
  // Code may quote Markdown in a string.
  if (blocks.length === 0 || STARTS_AS_CODE.test(text)) return named(text);
  const cells = blocks.filter(({ language }) => language === 'js');
  const story = cells.length > 0 ? { name: 'index.md', text } : undefined;
  if (cells.some((cell) => !EXPORT.test(cell.text) && SHOWS.test(cell.text))) return story;
  // It is a chat tool's answer, whose other blocks say how to install or use the code.
  const [longest] = blocks
    .flatMap((block) =>
      /^(md|markdown)$/.test(block.language)
        ? { name: 'index.md', text: block.text }
        : (named(block.text) ?? []),
    )
    .filter((code) => code.name !== 'index.js' || EXPORT.test(code.text))
    .toSorted((a, b) => b.text.length - a.text.length);
  return longest ?? story;
}

function named(text: string): Code | undefined {
  const name = specName(text) ?? (/^(<|\{#)/.test(text) ? markupName(text) : scriptName(text));
  return name ? { name, text } : undefined;
}

function scriptName(text: string): string | undefined {
  if (!IMPORT.test(text) && !EXPORT.test(text)) return undefined;
  const language = TYPES.test(text) ? 'ts' : 'js';
  return /<\/[\w.]*>|\/>/.test(text) ? `App.${language}x` : `index.${language}`;
}

function markupName(text: string): string | undefined {
  if (/<notebook[\s>]/i.test(text)) return 'notebook.html';
  if (/^\s*(<!--[^]*?-->\s*)*<(!doctype html|html)\b/i.test(text)) return 'index.html';
  if (/^<template[\s>]|<script\b[^<>]*\ssetup\b/m.test(text)) return 'App.vue';
  return /^<script[\s>]/m.test(text) || SVELTE.test(text) ? 'App.svelte' : undefined;
}
