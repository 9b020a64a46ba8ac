// A button below the picture, and the controls that it opens: beside the picture, or on a phone under it.
import { render } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { readControls, type Control } from '../../../runtime/plugins/controls/controls.ts';
import { isComposing } from '../../../ui/composing.ts';
import { ControlsForm } from '../../../ui/controls-form.tsx';
import { create } from '../../run/elements.ts';
import { BAR_HEIGHT } from '../bar.ts';
import { type Overlay, type Room } from '../overlay.ts';
import { texts as common } from '../texts.ts';
import type { Values } from './address-values.ts';
import { texts } from './texts.ts';
import formCss from '../../../ui/controls-form.css';
import css from './drawer.css';

interface Handlers {
  /** Is given all that differ from the viz's own. */
  onValues(values: Values, isDragged?: boolean): void;
  /** The control has been let go. */
  onDone(): void;
  /** Is told how much of the window the controls take. */
  onRoom(room: Room): void;
}

const CLOSED: Room = { right: 0, bottom: BAR_HEIGHT };

/** @param original the text of the viz's config.json */
export function showDrawer(overlay: Overlay, original: string, handlers: Handlers) {
  const own = readControls(original).controls;
  const root = overlay.add(create('div', {}));
  overlay.add(create('style', {}, formCss + css));
  overlay.makeRoom(CLOSED);
  // The viz may take keys for itself.
  for (const type of ['keydown', 'keyup'])
    root.addEventListener(type, (event) => event.stopPropagation());
  return {
    show: (config: string) =>
      render(<Drawer own={own} controls={readControls(config).controls} {...handlers} />, root),
  };
}

function Drawer({
  own,
  controls,
  onValues,
  onDone,
  onRoom,
}: Handlers & { own: Control[]; controls: Control[] }) {
  const opener = useRef<HTMLButtonElement>(null);
  const drawer = useRef<HTMLElement>(null);
  // Undefined until the first opening.
  const [isOpen, setOpen] = useState<boolean>();
  useLayoutEffect(() => {
    if (isOpen === undefined) return undefined;
    (isOpen ? drawer : opener).current!.focus();
    if (!isOpen) return onRoom(CLOSED);
    const sizes = new ResizeObserver(() => {
      const { left, width, height } = drawer.current!.getBoundingClientRect();
      onRoom(left > 0 ? { ...CLOSED, right: width } : { right: 0, bottom: height });
    });
    sizes.observe(drawer.current!);
    return () => sizes.disconnect();
  }, [isOpen]);

  const changesIn = (all: Pick<Control, 'property' | 'value'>[]): Values =>
    new Map(
      all
        .filter(({ value }, at) => value !== own[at]!.value)
        .map(({ property, value }) => [property, value]),
    );
  const set = (property: string, value: Control['value']) =>
    onValues(
      changesIn(controls.map((each) => (each.property === property ? { property, value } : each))),
      true,
    );

  return (
    <>
      <button ref={opener} class="opener" hidden={isOpen} onClick={() => setOpen(true)}>
        {texts.controls}
      </button>
      <section
        ref={drawer}
        class="drawer"
        aria-label={texts.controls}
        hidden={!isOpen}
        tabIndex={-1}
        onKeyDown={(event) => event.key === 'Escape' && !isComposing(event) && setOpen(false)}
      >
        <header>
          <h2>{texts.controls}</h2>
          <button
            aria-disabled={changesIn(controls).size === 0}
            onClick={() => onValues(new Map())}
          >
            {texts.reset}
          </button>
          <button aria-label={common.close} onClick={() => setOpen(false)}>
            ×
          </button>
        </header>
        {isOpen && <ControlsForm controls={controls} texts={texts} onInput={set} onDone={onDone} />}
      </section>
    </>
  );
}
