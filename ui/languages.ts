/** The languages that are shipped, each under its own name for itself. */
export const LANGUAGES = { en: 'English', es: 'Español', tr: 'Türkçe', zh: '简体中文' } as const;

export type Language = keyof typeof LANGUAGES;

export interface LanguageChoice {
  language: Language;
  /** The tag that asked for it, such as `es-MX`. Its region decides how numbers and dates look. */
  locale: string;
}

export const ENGLISH: LanguageChoice = { language: 'en', locale: 'en' };

/** The first of the wanted languages that is shipped in the wanted script, or else English. */
export function chooseLanguage(wanted: readonly string[]): LanguageChoice {
  for (const locale of wanted.flatMap((tag) => localeOf(tag) ?? [])) {
    const language = (Object.keys(LANGUAGES) as Language[]).find(
      (shipped) => writingOf(shipped) === writingOf(locale),
    );
    if (language) return { language, locale };
  }
  return ENGLISH;
}

/** A language tag in its standard form, if it is one. `Intl` throws on any other. */
export function localeOf(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.trim().replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** Both `zh` and `zh-CN` are `zh-Hans`, while `zh-TW` is `zh-Hant`. */
function writingOf(locale: string): string {
  const { language, script } = new Intl.Locale(locale).maximize();
  return `${language}-${script}`;
}
