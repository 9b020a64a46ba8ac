import { signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { equal } from '../../runtime/base/equal.ts';
import { t, causeOf, type Phrase } from '../texts/index.ts';
import { Icon } from './icon.tsx';

interface Message {
  text: Phrase;
  /** A problem stays until it is dismissed. */
  isProblem?: boolean;
  /** It stays as a problem does, though it is none. */
  stays?: boolean;
  action?: { label: Phrase; run(): unknown };
}

const LIFETIME = 5000;
const messages = signal<Message[]>([]);

export function notify(message: Message): void {
  messages.value = [...messages.value.filter(({ text }) => !equal(text, message.text)), message];
  if (!message.isProblem && !message.stays) setTimeout(() => dismiss(message), LIFETIME);
}

function dismiss(message: Message): void {
  messages.value = messages.value.filter((other) => other !== message);
}

export function notifyFailure(thrown: unknown): void {
  notify({ text: causeOf(thrown), isProblem: true });
}

/** Does what the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  (async () => action())().catch(notifyFailure);
}

interface NoticeProps {
  text: Phrase;
  isProblem?: boolean;
  onDismiss?(): void;
  children?: ComponentChildren;
}

export function Notice({ text, isProblem, onDismiss, children }: NoticeProps) {
  return (
    <div class={isProblem ? 'notice problem' : 'notice'} role={isProblem ? 'alert' : undefined}>
      {isProblem && <Icon name="alert" />}
      <p>{t.words(text)}</p>
      {children}
      {onDismiss && (
        <button class="button quiet square" aria-label={t('common.dismiss')} onClick={onDismiss}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}

/** The corner where messages appear, below the standing notices given as children. */
export function Notices({ children }: { children: ComponentChildren }) {
  return (
    <aside class="notices" aria-label={t('common.notices')} aria-live="polite">
      {children}
      {messages.value.map((message) => {
        const { text, isProblem, action } = message;
        const act = () => {
          dismiss(message);
          attempt(action!.run);
        };
        return (
          <Notice
            key={JSON.stringify(text)}
            text={text}
            isProblem={isProblem}
            onDismiss={() => dismiss(message)}
          >
            {action && (
              <button class="button" onClick={act}>
                {t.words(action.label)}
              </button>
            )}
          </Notice>
        );
      })}
    </aside>
  );
}
