import { useLayoutEffect, useState } from 'preact/hooks';
import type { Viz } from 'vizframe';
import { isOrdinaryObject } from '../../runtime/base/equal.ts';
import { summary } from '../../runtime/base/summary.ts';
import { isLarge, type Choices } from '../../ui/sharing/choices.ts';
import { encodeState } from '../../ui/sharing/state-link.ts';
import { t, causeOf, phrase, sentences, type Phrase } from '../texts/index.ts';
import { Failure } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';

/** One top-level value of the state. A state that is no object is one part, with no key. */
interface Part {
  key?: string;
  value: unknown;
  /** False if a copy would not work as it does, as with an object of a class. */
  isPortable: boolean;
  isChosen: boolean;
  hasDefault: boolean;
}

async function partsOf({ viz, chosen, defaulted }: Choices<Viz>): Promise<Part[]> {
  const [state, portable] = await Promise.all([viz.getState(), viz.getState({ portable: true })]);
  if (!isOrdinaryObject(state) || !isOrdinaryObject(portable)) {
    return [{ value: portable, isPortable: true, isChosen: !isLarge(state), hasDefault: false }];
  }
  return Object.entries(state).map(([key, value]) => ({
    key,
    value,
    isPortable: Object.hasOwn(portable, key),
    isChosen: chosen.has(key) && !isLarge(value),
    hasDefault: defaulted.has(key),
  }));
}

async function encode(parts: Part[]): Promise<string> {
  const whole = parts.find(({ key }) => key === undefined);
  const objectOf = (some: Part[]) => Object.fromEntries(some.map(({ key, value }) => [key, value]));
  return encodeState({
    first: whole ? whole.value : objectOf(parts.filter(({ hasDefault }) => !hasDefault)),
    later: objectOf(parts.filter(({ hasDefault }) => hasDefault)),
  });
}

interface Props {
  choices: Choices<Viz>;
  /** Is given the state as it goes into an address, or nothing if none is to. */
  onChange(state: string | undefined): void;
}

/** Lets a link carry the present state. It shows nothing for a viz that has none. */
export function ShareState({ choices, onChange }: Props) {
  const { value: parts = [] } = useLoaded(() => partsOf(choices));
  const [picked, setPicked] = useState<Part[]>();
  const [failure, setFailure] = useState<Phrase>();

  useLayoutEffect(() => {
    let isCurrent = true;
    const show = (state?: string, cause?: Phrase) => {
      if (!isCurrent) return;
      onChange(state);
      setFailure(cause);
    };
    if (!picked?.length) show();
    else encode(picked).then(show, (thrown) => show(undefined, causeOf(thrown)));
    return () => void (isCurrent = false);
  }, [picked]);

  if (parts.length === 0) return null;
  const suggested = parts.filter(({ isChosen, isPortable }) => isChosen && isPortable);
  const toggle = (part: Part) =>
    setPicked(parts.filter((each) => picked!.includes(each) !== (each === part)));
  return (
    <>
      <label class="check">
        <input
          type="checkbox"
          checked={Boolean(picked)}
          onChange={() => setPicked(picked ? undefined : suggested)}
        />
        {t('share.withState')}
      </label>
      {picked && (
        <fieldset class="state-parts">
          <legend class="hint">
            {t.words(
              sentences(
                phrase(suggested.length > 0 ? 'share.someTicked' : 'share.noneTicked'),
                phrase('share.leaveOut'),
              ),
            )}
          </legend>
          {parts.map((part) => (
            <PartRow part={part} isPicked={picked.includes(part)} onToggle={() => toggle(part)} />
          ))}
        </fieldset>
      )}
      {failure && <Failure cause={failure} />}
    </>
  );
}

function PartRow({
  part,
  isPicked,
  onToggle,
}: {
  part: Part;
  isPicked: boolean;
  onToggle(): void;
}) {
  const { key = t('share.wholeState'), value, isPortable } = part;
  return (
    <label class="check">
      <input type="checkbox" checked={isPicked} disabled={!isPortable} onChange={onToggle} />
      <span class="key">{key}</span>
      {isPortable ? (
        <code>{summary(value)}</code>
      ) : (
        <span class="hint">{t('share.notPortable')}</span>
      )}
    </label>
  );
}
