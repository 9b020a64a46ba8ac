/** The attributes that make the browser load a file, by element. */
export const LOADING_ATTRIBUTES = new Map([
  ['img', ['src', 'srcset']],
  ['source', ['src', 'srcset']],
  ['video', ['src', 'poster']],
  ['object', ['data']],
  ['link', ['href']],
  ...['audio', 'track', 'script', 'embed', 'iframe', 'input'].map((name) => [name, ['src']]),
  ...['image', 'feImage', 'use'].map((name) => [name, ['href', 'xlink:href']]),
] as [string, string[]][]);

/** The value of such an attribute, with each address in it as `addressOf` gives it. */
export function replaceAddresses(
  name: string,
  value: string,
  addressOf: (url: string) => string,
): string {
  if (name !== 'srcset' || value.includes('data:')) return addressOf(value);
  return value.replace(
    /(^|,)(\s*)([^\s,]+)/g,
    (_, comma, space, url) => comma + space + addressOf(url),
  );
}
