import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const GAP = 8;

interface Props {
  label: string;
  name: string;
  /** The point that the popup's top left corner should be at, given its size and the editor's box. */
  place(size: DOMRect, editor: HTMLElement): { x: number; y: number };
  onClose(): void;
  children: ComponentChildren;
}

/** A modal dialog, kept on the screen. Escape or a press outside closes it, and the focus goes back. */
export function Popup({ label, name, place, onClose, children }: Props) {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    const size = dialog.getBoundingClientRect();
    const { x, y } = place(size, dialog.parentElement!);
    dialog.style.left = `${Math.max(GAP, Math.min(x, innerWidth - size.width - GAP))}px`;
    dialog.style.top = `${Math.max(GAP, Math.min(y, innerHeight - size.height - GAP))}px`;
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      class="popup"
      aria-label={label}
      onCancel={onClose}
      onPointerDown={(event) => event.target === ref.current && onClose()}
    >
      <div class={name}>{children}</div>
    </dialog>
  );
}
