import { contentType, isTextPath } from './content-type.ts';

/** What a file holds. */
export type Content = string | Uint8Array;

/** A long text is gone through in pieces of about this length. */
const PIECE = 16_384;

/**
 * A file's own content, in one form however it was given: a text file is a string if it is UTF-8,
 * and bytes if it is not. Only images that came as base64, as VizHub stores them, are decoded.
 */
export function ownContent(path: string, given: Content): Content {
  const content = contentType(path).startsWith('image/') ? withoutBase64(given) : given;
  return isTextPath(path) && typeof content !== 'string' ? contentOf(content) : content;
}

/** Text if the bytes are UTF-8, else the bytes. Either way, nothing of them is lost. */
export function contentOf(bytes: Uint8Array): Content {
  try {
    if (bytes.includes(0)) return bytes;
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return bytes;
  }
}

/** With LF line ends, and no byte-order mark. */
export function plainText(text: string): string {
  const unmarked = text[0] === '\uFEFF' ? text.slice(1) : text;
  if (!unmarked.includes('\r')) return unmarked;
  // On a large table from Windows, a pattern takes several times as long.
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < unmarked.length; start = end) {
    end = unmarked.indexOf('\n', start + PIECE) + 1 || unmarked.length;
    pieces.push(unmarked.slice(start, end).split('\r\n').join('\n').replaceAll('\r', '\n'));
  }
  return pieces.join('');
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

/**
 * Text for a glance at settings or code, whose meaning is in ASCII: bytes are read as UTF-16 if they
 * have its mark, else as UTF-8, else as Windows-1252. `readText` gives text that is fit to show.
 */
export function textOf(content: Content): string {
  if (typeof content === 'string') return content;
  const text = decode(content, markedUtf16(content) ?? 'utf-8');
  const firstBeyondAscii = /[\x80-\uFFFF]/.exec(text)?.[0];
  return firstBeyondAscii === '\uFFFD' ? decode(content, 'windows-1252') : text;
}

export function markedUtf16([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

export function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++)
    view.setUint16(at * 2, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** Drops a byte-order mark, and a last character that was cut in half. */
export function decode(bytes: Uint8Array | ArrayBuffer, encoding: string): string {
  // Without `stream`, some releases of Node 20 and 22 also read Windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

export function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

const room = /* @__PURE__ */ new Uint8Array(PIECE * 3);

export function byteLength(content: Content): number {
  if (typeof content !== 'string') return content.length;
  // In pieces, so that a large text is not copied whole. That is also quicker than a pattern.
  const encoder = new TextEncoder();
  let size = 0;
  for (let start = 0, end = 0; start < content.length; start = end) {
    end = start + PIECE - Number(content.codePointAt(start + PIECE - 1)! > 0xffff);
    size += encoder.encodeInto(content.slice(start, end), room).written;
  }
  return size;
}

export function sameContent(a: Content | undefined, b: Content | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** A string with one character for each byte. */
export function latin1(bytes: Uint8Array): string {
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
  return fromLatin1(atob(base64));
}

export function fromLatin1(binary: string): Uint8Array<ArrayBuffer> {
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
