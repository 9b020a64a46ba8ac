import { useSignal, type Signal } from '@preact/signals';
import { VIZ_NAME } from '../../../runtime/base/viz-name.ts';
import { isComposing } from '../../../ui/composing.ts';
import { hasWords } from '../../../ui/words.ts';
import { Icon } from '../../ui/icons.tsx';
import type { Content } from '../designer.ts';
import { holdScrolling, type Point } from './drag.ts';
import { dragIn, type Props } from './gestures.ts';

type Carried = Signal<{ name: string; at: Point } | undefined>;

interface Group {
  heading?: string;
  contents: Content[];
}

/** Text, the host's offers, and the vizzes that the editor knows by name. Each can be dragged to the board, or pressed. */
export function AddSection(props: Props) {
  const { designer } = props;
  const { t } = designer;
  const query = useSignal('');
  const carried: Carried = useSignal();
  const typed = query.value.trim();
  const fits = (text: string) => hasWords(text, typed);
  const found = designer.vizNames.filter((name) => fits(`${designer.titleOf(name)} ${name}`));
  const names = VIZ_NAME.test(typed) ? [...new Set([typed, ...found])] : found;
  const { offers } = designer;
  const groups: Group[] = [
    { contents: fits(t('designer.text')) ? [{ text: t('designer.newText') }] : [] },
    ...offers.map(([heading, all]) => ({
      heading,
      contents: all.filter(({ title }) => fits(`${heading} ${title}`)).map((offer) => ({ offer })),
    })),
    {
      heading: offers.length > 0 ? t('designer.otherVizzes') : undefined,
      contents: names.map((viz) => ({ viz })),
    },
  ];
  const items = groups.flatMap(({ contents }) => contents);

  const onKey = (event: KeyboardEvent) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by === undefined || isComposing(event)) return;
    const stops = [
      ...(event.currentTarget as Element).querySelectorAll<HTMLElement>('input, button'),
    ];
    stops[stops.indexOf(event.target as HTMLElement) + by]?.focus();
    event.preventDefault();
  };
  const addFirst = (event: Event) => {
    event.preventDefault();
    if (items[0]) designer.add(items[0]);
  };

  return (
    <div class="add-section" onKeyDown={onKey}>
      <form onSubmit={addFirst}>
        <input
          type="text"
          aria-label={t('designer.find')}
          placeholder={t('designer.find')}
          autocapitalize="off"
          spellcheck={false}
          value={query.value}
          onInput={(event) => (query.value = event.currentTarget.value)}
        />
        <p class="note">{t(items.length > 0 ? 'designer.addHint' : 'designer.noVizzes')}</p>
      </form>
      <ul onTouchMove={holdScrolling}>
        {groups.flatMap(({ heading, contents }) =>
          contents.map((content, index) => (
            <li key={'viz' in content ? content.viz : 'offer' in content ? content.offer : ''}>
              {heading && index === 0 && <p class="group">{heading}</p>}
              <Item {...props} content={content} carried={carried} isFirst={content === items[0]} />
            </li>
          )),
        )}
      </ul>
      <CarriedName carried={carried} />
    </div>
  );
}

interface ItemProps extends Props {
  content: Content;
  carried: Carried;
  /** Tab stops at the first, and the arrow keys lead to the others. */
  isFirst: boolean;
}

function Item({ content, carried, isFirst, ...props }: ItemProps) {
  const { designer } = props;
  const viz = 'viz' in content ? content.viz : undefined;
  const offer = 'offer' in content ? content.offer : undefined;
  const name = viz ? designer.titleOf(viz) : (offer?.title ?? designer.t('designer.text'));
  const note = name !== viz && viz;
  const label = offer ? `${offer.group}: ${name}` : note ? `${name} ${note}` : name;
  return (
    <button
      aria-label={designer.t('designer.addItem', { name: label })}
      title={viz ?? offer?.title}
      tabIndex={isFirst ? 0 : -1}
      onClick={() => designer.add(content)}
      onPointerDown={(event) =>
        dragIn(props, event, content, (at) => (carried.value = at && { name, at }))
      }
    >
      <Icon name={viz ? 'chart' : offer ? 'plus' : 'text'} />
      <span class="name">
        {name} {note && <span class="note">{note}</span>}
      </span>
      <span class="grip">
        <Icon name="grip" />
      </span>
    </button>
  );
}

function CarriedName({ carried }: { carried: Carried }) {
  if (!carried.value) return null;
  const { name, at } = carried.value;
  return (
    <div class="carried" style={{ translate: `${at.clientX}px ${at.clientY}px` }}>
      {name}
    </div>
  );
}
