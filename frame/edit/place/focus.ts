import type { ReaderPlace } from '../protocol.ts';
import { find, keyOf } from './element-keys.ts';

/** While `isEditing` says so, the viz's code cannot take the focus from another document. */
export function guardFocus(isEditing: () => boolean): void {
  const isInvited = () => window.event?.isTrusted && /down|up|click|touch/.test(window.event.type);
  const guard = (owner: object, name: string) => {
    const native = Reflect.get(owner, name) as (...args: unknown[]) => unknown;
    Reflect.set(owner, name, function (this: HTMLElement, ...args: unknown[]) {
      if (!isEditing() || document.hasFocus() || isInvited()) return native.apply(this, args);
      if (name === 'focus') return undefined;
      // These do more than to move the focus, and an inert element does not take it.
      const { inert } = this;
      this.inert = true;
      try {
        return native.apply(this, args);
      } finally {
        this.inert = inert;
      }
    });
  };
  for (const owner of [window, HTMLElement.prototype, SVGElement.prototype]) guard(owner, 'focus');
  for (const { prototype } of [HTMLInputElement, HTMLTextAreaElement]) guard(prototype, 'select');
  for (const name of ['show', 'showModal']) guard(HTMLDialogElement.prototype, name);
}

/** Undefined unless the reader is at an element of this document. */
export function focusNow(): ReaderPlace['focus'] {
  const element = document.activeElement;
  if (!element || element === document.body || !document.hasFocus()) return undefined;
  const { selectionStart: start, selectionEnd: end } = element as HTMLInputElement;
  return { key: keyOf(element), selection: start == null ? undefined : [start, end!] };
}

/** Says false if the element is not there yet. */
export function refocus({ key, selection }: NonNullable<ReaderPlace['focus']>): boolean {
  const element = find(key) as HTMLInputElement | undefined;
  element?.focus({ preventScroll: true });
  if (selection) element?.setSelectionRange?.(...selection);
  return !!element;
}
