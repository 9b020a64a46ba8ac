import { contentType, isTextPath } from './content-type.ts';

/** What a file holds. */
export type Content = string | Uint8Array;

/**
 * A file's content in the one form that the rest of vizframe sees. Text formats become strings
 * with LF line ends and no byte-order mark. Images given as base64, as VizHub stores them, become
 * what they encode. Anything else is left as it is.
 */
export function readContent(path: string, content: Content): Content {
  const decoded = contentType(path).startsWith('image/') ? withoutBase64(content) : content;
  return isTextPath(path) ? textOf(decoded).replace(/^\uFEFF|\r\n?/g, lineFeedOrNothing) : decoded;
}

function lineFeedOrNothing(match: string): string {
  return match === '\uFEFF' ? '' : '\n';
}

function withoutBase64(image: Content): Content {
  // No image format is all base64 letters, so the first bytes tell before all are decoded.
  const start = typeof image === 'string' ? image.slice(0, 32) : latin1(image.subarray(0, 32));
  if (!/^(data:|[A-Za-z\d+/\s]{20})/.test(start)) return image;
  try {
    return fromBase64(textOf(image).replace(/^data:[^,]*;base64,/, ''));
  } catch {
    return image;
  }
}

/** Reads bytes as UTF-16 if they look it, else as UTF-8 if most of what is not ASCII is valid, else as Windows-1252. */
export function textOf(content: Content): string {
  if (typeof content === 'string') return content;
  const [first, second] = content;
  const marked = (a: number, b: number) => first === a && second === b;
  if (marked(0xff, 0xfe) || (first && second === 0)) return decode('utf-16le', content);
  if (marked(0xfe, 0xff) || (first === 0 && second)) return decode('utf-16be', content);
  // As a stream, a last character that was cut in half is dropped.
  const text = decode('utf-8', content);
  const damaged = count(text, /\uFFFD/g);
  if (damaged > 0 && damaged > count(text, /[\x80-\uFFFC]/g))
    return decode('windows-1252', content);
  // One byte is missing, and all the rest is ASCII: that byte is more likely a legacy letter.
  const isCut = text.length === content.length - 1 && !/[\x80-\uFFFF]/.test(text);
  return isCut ? decode('windows-1252', content) : text;
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}

function decode(encoding: string, bytes: Uint8Array): string {
  // Without `stream`, some releases of Node 20 and 22 read Windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

export function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

export function sameContent(a: Content | undefined, b: Content | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 0x2000) {
    text += String.fromCharCode(...bytes.subarray(start, start + 0x2000));
  }
  return text;
}

export function toBase64(content: Content): string {
  return btoa(latin1(bytesOf(content)));
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function dataUrl(type: string, content: Content): string {
  return `data:${type};base64,${toBase64(content)}`;
}

/** A short name for the content (FNV-1a), which gives changed bytes a new URL. */
export function fingerprint(content: Content): string {
  let hash = 0x811c9dc5;
  const bytes = bytesOf(content);
  for (let index = 0; index < bytes.length; index++) {
    hash = Math.imul(hash ^ bytes[index]!, 0x01000193);
  }
  return (hash >>> 0).toString(36);
}
