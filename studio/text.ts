/** The text in lower case, and without accents. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** A title's first words, as a name for a file or an import. */
export function slugify(title: string): string {
  return (folded(title).match(/[a-z\d_]+/g) ?? ['viz']).slice(0, 6).join('-');
}
