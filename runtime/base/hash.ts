import { bytesOf, type Content } from './content.ts';

/** The start of the SHA-256, in hex, by which a site names a file's version. */
export async function hashOf(content: Content): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', bytesOf(content) as Uint8Array<ArrayBuffer>);
  const start = new Uint8Array(digest, 0, 8);
  return Array.from(start, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
