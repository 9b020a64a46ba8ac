// Finds words as a person types them.

/** Whether each word of a query is in the text, whatever the case and accents. */
export function hasWords(text: string, query: string): boolean {
  const words = folded(query).match(/\S+/g) ?? [];
  return words.every((word) => folded(text).includes(word));
}

/** For searching: a text with no case, accents or full-width forms. Turkish's four i's are one. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ı', 'i');
}
