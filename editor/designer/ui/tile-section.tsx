import { useLayoutEffect, useRef } from 'preact/hooks';
import { isRecord, jsonValue } from '../../../runtime/base/syntax/json.ts';
import { BOARD_LIMITS, type Area, type Tile } from '../../../runtime/plugins/board/board.ts';
import { phrase } from '../../texts/index.ts';
import { IconButton } from '../../ui/icons.tsx';
import { sourceOfState, withTileKey } from '../design.ts';
import type { Designer, Gesture } from '../designer.ts';
import { onOneLine, toJson } from '../json-text.ts';
import { moved } from '../layout.ts';
import { readTileStates, startingState } from '../tile-states.ts';
import { Field, NumberField } from './fields.tsx';
import { tileCommands } from './keys.ts';
import { VizField } from './viz-field.tsx';

interface Props {
  designer: Designer;
  tile: Tile;
}

export function TileSection({ designer, tile }: Props) {
  const { t } = designer;
  const commands = tileCommands(designer, tile);
  const root = useRef<HTMLDivElement>(null);
  const set = (key: 'text' | 'title', json: string | undefined, gesture: Gesture) =>
    void designer.change((design) => withTileKey(design, tile.index, key, json), gesture);

  const isFocusWanted = designer.focusWanted.value === 'properties';
  useLayoutEffect(() => {
    if (!isFocusWanted) return;
    designer.focusWanted.value = undefined;
    root.current!.querySelector<HTMLInputElement>('textarea, input')!.focus();
  }, [isFocusWanted]);

  return (
    <div ref={root} class="properties">
      <div class="subject">
        <span class="name" title={'viz' in tile ? tile.viz : undefined}>
          {'viz' in tile ? designer.titleOf(tile.viz) : t('designer.text')}
        </span>
        <IconButton icon="copy" command={commands.duplicate} />
        <IconButton icon="trash" command={commands.delete} />
      </div>
      {'text' in tile && (
        <Field
          designer={designer}
          label={t('designer.markdown')}
          rows={5}
          value={tile.text}
          write={(typed, gesture) => set('text', toJson(typed), gesture)}
        />
      )}
      <Field
        designer={designer}
        label={t('designer.title')}
        value={tile.title ?? ''}
        write={(typed, gesture) => set('title', typed ? toJson(typed) : undefined, gesture)}
      />
      <AreaFields designer={designer} tile={tile} />
      {'viz' in tile && <VizField designer={designer} tile={tile} />}
      {'viz' in tile && <StateField designer={designer} tile={tile} />}
    </div>
  );
}

function AreaFields({ designer, tile }: Props) {
  const { t } = designer;
  const { columns } = designer.design;
  const { rows } = BOARD_LIMITS;
  const fields = [
    { key: 'x', label: t('designer.column'), from: 1, max: Math.max(1, columns - tile.w + 1) },
    { key: 'y', label: t('designer.row'), from: 1, max: rows - tile.h + 1 },
    { key: 'w', label: t('designer.width'), from: 0, max: columns },
    { key: 'h', label: t('designer.height'), from: 0, max: rows - tile.y },
  ] as const;
  const place = (change: Partial<Area>, gesture: Gesture) =>
    designer.place(tile.index, moved({ ...tile, ...change }, { x: 0, y: 0 }, columns), gesture);
  return (
    <div class="fields area">
      {fields.map(({ key, label, from, max }) => (
        <NumberField
          designer={designer}
          label={label}
          value={tile[key] + from}
          min={1}
          max={max}
          write={(value, gesture) => place({ [key]: value - from }, gesture)}
        />
      ))}
    </div>
  );
}

function StateField({ designer, tile }: Props) {
  const { t, workbench } = designer;
  const set = (json: string | undefined, gesture?: Gesture) =>
    void designer.change((design) => withTileKey(design, tile.index, 'state', json), gesture);
  const write = (typed: string, gesture: Gesture) => {
    if (typed.trim() === '') return set(undefined, gesture);
    return isRecord(jsonValue(typed))
      ? set(onOneLine(typed), gesture)
      : t('designer.badState', { example: toJson({ year: 2020 }) });
  };
  const takePresent = async () => {
    const { design } = designer;
    const state = startingState((await readTileStates(workbench.preview))[tile.index], design.link);
    if (designer.design !== design) return;
    if (Object.keys(state).length > 0) set(toJson(state));
    else workbench.notice.value = { message: phrase('designer.noState') };
  };
  return (
    <>
      <Field
        designer={designer}
        label={t('designer.state')}
        rows={3}
        isCode
        value={sourceOfState(designer.design, tile.index)}
        write={write}
      />
      <button class="button" onClick={takePresent}>
        {t('designer.takeState')}
      </button>
    </>
  );
}
