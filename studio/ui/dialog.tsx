import { signal } from '@preact/signals';
import { cloneElement, type ComponentChildren, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ignoreWhileComposing } from '../../ui/composing.ts';
import { t, causeOf, type Phrase } from '../texts/index.ts';
import { Icon } from './icon.tsx';

const shown = signal<VNode>();

export function showDialog(dialog: VNode): void {
  shown.value = cloneElement(dialog, { key: Symbol() });
}

export const closeDialog = () => void (shown.value = undefined);

export function Dialogs() {
  return shown.value ?? null;
}

interface DialogProps {
  title: string;
  children: ComponentChildren;
  /** Given the form's fields. The dialog closes when it is done, or shows why it failed. */
  onSubmit?(fields: FormData): unknown;
}

export function Dialog({ title, children, onSubmit }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [failure, setFailure] = useState<Phrase>();
  const [isBusy, setBusy] = useState(false);
  const close = () => dialog.current?.close();
  // The event comes a moment late, when another dialog may have taken this one's place.
  const onClose = () => dialog.current && closeDialog();
  useLayoutEffect(() => dialog.current!.showModal(), []);

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    try {
      await onSubmit?.(new FormData(event.target as HTMLFormElement, event.submitter));
      close();
    } catch (thrown) {
      setFailure(causeOf(thrown));
    }
    setBusy(false);
  }

  return (
    <dialog ref={dialog} aria-labelledby="dialog-title" closedby="any" onClose={onClose}>
      <form onSubmit={submit} onKeyDown={ignoreWhileComposing} aria-busy={isBusy}>
        <h2 id="dialog-title">{title}</h2>
        {children}
        {failure && <Failure cause={failure} />}
      </form>
      {/* Last, so that the focus starts on the dialog's content. */}
      <button class="button quiet square dismiss" aria-label={t('common.close')} onClick={close}>
        <Icon name="close" />
      </button>
    </dialog>
  );
}

export function Failure({ cause }: { cause: Phrase }) {
  return (
    <p class="failure" role="alert">
      {t.words(cause)}
    </p>
  );
}

/** A dialog's last row: Cancel, and the button that submits it. */
export function Confirm({ label, danger }: { label: string; danger?: boolean }) {
  const cancel = ({ target }: Event) => (target as Element).closest('dialog')?.close();
  return (
    <div class="choices">
      <button type="button" class="button" onClick={cancel}>
        {t('common.cancel')}
      </button>
      <button class={danger ? 'button primary danger' : 'button primary'}>{label}</button>
    </div>
  );
}
