/** In the first of the reader's languages that there are any for. */
export function inReadersLanguage<Texts>(all: Record<string, Texts> & { en: Texts }): Texts {
  return navigator.languages.map((tag) => all[tag.slice(0, 2)]).find(Boolean) ?? all.en;
}
