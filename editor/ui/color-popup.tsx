import { h } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { hexOf, recolor } from '../text/literals.ts';
import type { T } from '../texts/index.ts';
import type { Tweak } from '../tweaks/tweak.ts';
import { Popup } from './popup.tsx';
import { useView } from './view.ts';

const PICKER = 'viz-editor-color-picker';

/** The system's picker will not do: most report a colour only when they close, and cover the chart. */
async function definePicker(): Promise<void> {
  // It is in this bundle all the same. At the top it would run on a server too, and throw.
  const { HexBase } = await import('vanilla-colorful/lib/entrypoints/hex');
  if (!customElements.get(PICKER)) customElements.define(PICKER, class extends HexBase {});
}

if (globalThis.customElements) void definePicker();

/** The picker names its sliders in English, and again with each colour. */
function nameSliders({ shadowRoot }: HTMLElement, t: T): void {
  const [shade, hue] = shadowRoot?.querySelectorAll('[role=slider]') ?? [];
  if (!shade || !hue) return;
  const [saturation = '', brightness = ''] = shade.ariaValueText?.match(/\d+/g) ?? [];
  shade.ariaLabel = t('color.shade');
  shade.ariaValueText = t('color.shadeValue', { saturation, brightness });
  hue.ariaLabel = t('color.hue');
}

export function ColorPopup({ tweak, anchor }: { tweak: Tweak; anchor?: DOMRect }) {
  const view = useView();
  const { t } = view;
  const picker = useRef<HTMLElement>(null);
  const original = tweak.literal.text;
  const [hex, setHex] = useState(hexOf(original));
  useLayoutEffect(() => nameSliders(picker.current!, t));
  // A drag can end anywhere on the page.
  useLayoutEffect(() => {
    const shown = new AbortController();
    for (const type of ['pointerup', 'pointercancel', 'keyup'])
      addEventListener(type, () => tweak.finish(), { capture: true, signal: shown.signal });
    return () => shown.abort();
  }, [tweak]);
  const close = () => {
    tweak.finish();
    view.colorPick.value = undefined;
  };
  const pick = (next: string) => {
    setHex(next);
    tweak.follow(recolor(original, next));
  };
  const revert = () => {
    tweak.write(original);
    close();
  };
  const place = (size: DOMRect, editor: HTMLElement) => {
    const box = anchor ?? editor.querySelector('.status')!.getBoundingClientRect();
    const fitsBelow = anchor && box.bottom + size.height + 16 < innerHeight;
    return {
      x: box.left + (anchor ? -8 : 8),
      y: fitsBelow ? box.bottom + 8 : box.top - size.height - 8,
    };
  };

  return (
    <Popup label={t('color.title')} name="color-picker" place={place} onClose={close}>
      {h(PICKER, {
        ref: picker,
        color: hex,
        'oncolor-changed': (event: CustomEvent<{ value: string }>) => pick(event.detail.value),
      })}
      <form
        onSubmit={(event) => {
          event.preventDefault();
          close();
        }}
      >
        <input
          key={original}
          type="text"
          aria-label={t('color.hex')}
          value={hex}
          spellcheck={false}
          onInput={({ currentTarget: { value } }) => /^#[\da-f]{6}$/i.test(value) && pick(value)}
        />
        <button type="button" class="button" onClick={revert}>
          {t('color.reset')}
        </button>
        <button class="button primary">{t('color.done')}</button>
      </form>
    </Popup>
  );
}
