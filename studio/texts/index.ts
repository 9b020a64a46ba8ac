import { isFull } from '../../host/player/storage/quota.ts';
import { messageOf } from '../../runtime/base/diagnostic.ts';
import { phrasesOf, type PhraseOf } from '../../ui/phrases.ts';
import { MAX_MEGABYTES, PackingError } from '../../ui/sharing/packed.ts';
import { createTranslator } from '../../ui/translator.ts';
import english from './en.ts';

const TRANSLATIONS = {
  es: () => import('./es.ts'),
  tr: () => import('./tr.ts'),
  zh: () => import('./zh.ts'),
};

export const t = createTranslator(english, (language) => TRANSLATIONS[language]());

export const formatTime = (time: number) =>
  t.date(time, { dateStyle: 'medium', timeStyle: 'short' });

export type Key = keyof typeof english;
export type Phrase = PhraseOf<Key>;

export const { phrase, sentences, inEnglish } = phrasesOf(english);

const MOST_NAMED = 8;

/** The first few of some names, and how many more there are. */
export function briefly(all: string[]): Phrase | string[] {
  const [names, count] = [all.slice(0, MOST_NAMED), all.length - MOST_NAMED];
  return count > 0 ? phrase('common.andMore', { names, count }) : names;
}

/** A failure in the studio's own words. Its message, for the console or a diagnostic, is English. */
export class StudioError extends Error {
  constructor(
    readonly phrase: Phrase,
    options?: ErrorOptions,
  ) {
    super(inEnglish(phrase), options);
  }
}

/** The cause of a failure, as a sentence for the user. */
export function causeOf(thrown: unknown): Phrase {
  if (thrown instanceof StudioError) return thrown.phrase;
  if (thrown instanceof PackingError) return packingCause(thrown);
  return isFull(thrown) ? phrase('library.full') : { english: messageOf(thrown) };
}

function packingCause({ subject, fault, cause }: PackingError): Phrase {
  const { kind, ...lengths } = fault;
  if (kind === 'notJson') return phrase('state.notJson', { cause: causeOf(cause) });
  const limit = t.number(MAX_MEGABYTES, { style: 'unit', unit: 'megabyte' });
  return { key: `${subject}.${kind}`, values: { limit, ...lengths } };
}
