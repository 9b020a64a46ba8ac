import type { Signal } from '@preact/signals';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import {
  readControls,
  withValues,
  type ControlValue,
} from '../../runtime/plugins/controls/controls.ts';
import { isComposing } from '../../ui/composing.ts';
import { ControlsForm } from '../../ui/controls-form.tsx';
import type { OwnConfig } from '../running/frame.ts';
import { t } from '../texts/index.ts';
import { Icon } from '../ui/icon.tsx';

interface Props {
  /** The text of the viz's config.json. */
  config: string;
  /** Gets the text as the reader has set it, for the frame alone. */
  ownConfig: Signal<OwnConfig>;
}

/** A button over the picture, and the controls that it opens beside it. */
export function ControlsDrawer(props: Props) {
  const opener = useRef<HTMLButtonElement>(null);
  const drawer = useRef<HTMLElement>(null);
  // Undefined until the first opening. From then on the form stays, and keeps what was chosen.
  const [isOpen, setOpen] = useState<boolean>();
  useLayoutEffect(() => {
    if (isOpen !== undefined) (isOpen ? drawer : opener).current!.focus();
  }, [isOpen]);

  return (
    <>
      {!isOpen && (
        <button ref={opener} class="button drawer-opener" onClick={() => setOpen(true)}>
          <Icon name="controls" />
          <span class="wide">{t('controls.title')}</span>
        </button>
      )}
      <section
        ref={drawer}
        class="drawer"
        aria-label={t('controls.title')}
        hidden={!isOpen}
        tabIndex={-1}
        onKeyDown={(event) => event.key === 'Escape' && !isComposing(event) && setOpen(false)}
      >
        <header>
          <h2>{t('controls.title')}</h2>
          <button
            class="button quiet square"
            aria-label={t('common.close')}
            onClick={() => setOpen(false)}
          >
            <Icon name="close" />
          </button>
        </header>
        {isOpen !== undefined && <ReaderControls {...props} />}
      </section>
    </>
  );
}

function ReaderControls({ config, ownConfig }: Props) {
  const [chosen, setChosen] = useState<ReadonlyMap<string, ControlValue>>(new Map());
  const text = useMemo(() => withValues(config, chosen), [config, chosen]);
  const isChanged = text !== config;
  const [dragging, setDragging] = useState(false);
  useLayoutEffect(
    () => void (ownConfig.value = { text: isChanged ? text : undefined, dragging }),
    [text, isChanged, dragging],
  );
  useLayoutEffect(() => () => void (ownConfig.value = {}), []);
  const { controls } = readControls(text);

  return (
    <>
      <ControlsForm
        controls={controls}
        texts={{ none: t('controls.none'), asText: (label) => t('controls.asText', { label }) }}
        onInput={(property, value) => {
          setDragging(true);
          setChosen((old) => new Map(old).set(property, value));
        }}
        onDone={() => setDragging(false)}
      />
      <footer>
        <p class="hint">{t(controls.length > 0 ? 'controls.ownView' : 'controls.noneWorks')}</p>
        <button class="button" aria-disabled={!isChanged} onClick={() => setChosen(new Map())}>
          {t('controls.reset')}
        </button>
      </footer>
    </>
  );
}
