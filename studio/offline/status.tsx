import { useState } from 'preact/hooks';
import { equal } from '../../runtime/base/equal.ts';
import { t, phrase, type Phrase } from '../texts/index.ts';
import { Icon } from '../ui/icon.tsx';
import { Notice } from '../ui/notices.tsx';
import { offlineState, updateState } from './keeper.ts';

export function OfflineStatus() {
  const state = offlineState.value;
  if (!state) return null;
  if (state.step === 'storing') {
    return (
      <label class="status">
        <progress value={state.done} max={state.total} />
        {t('offline.storing')}
      </label>
    );
  }
  return (
    <p class="status" role="status">
      <Icon name={state.step === 'ready' ? 'check' : 'alert'} />
      {state.step === 'ready' ? (
        t(state.lacksEditor ? 'offline.readyToRead' : 'offline.ready')
      ) : (
        <span>{t.words(phrase('offline.failed', { cause: state.cause }))}</span>
      )}
    </p>
  );
}

export function UpdateNotice() {
  const state = updateState.value;
  const [dismissed, setDismissed] = useState<Phrase>();
  const text =
    state?.step === 'failed'
      ? phrase('update.failed', { cause: state.cause })
      : phrase('update.available');
  if (!state || equal(text, dismissed)) return null;
  return (
    <Notice text={text} onDismiss={() => setDismissed(text)}>
      {state.step === 'ready' && (
        <button class="button primary" onClick={() => location.reload()}>
          {t('update.apply')}
        </button>
      )}
    </Notice>
  );
}
