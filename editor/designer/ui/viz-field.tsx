import { useId, useState } from 'preact/hooks';
import type { VizTile } from '../../../runtime/plugins/board/board.ts';
import type { Designer } from '../designer.ts';

/** Which viz a tile shows: one that there is, or a new one that the host offers. */
export function VizField({ designer, tile }: { designer: Designer; tile: VizTile }) {
  const { t, workbench, offers } = designer;
  const id = useId();
  const openViz = workbench.openViz.value;
  const allOffers = offers.flatMap(([, group]) => group);
  const options = [...new Set([tile.viz, ...designer.vizNames])].map((name) => (
    <option key={name} value={name}>
      {designer.titleOf(name) === name ? name : `${designer.titleOf(name)} · ${name}`}
    </option>
  ));
  // An arrow key chooses each option on its way, so nothing is made until the button is pressed.
  const [chosen = tile.viz, setChosen] = useState<string>();
  const change = () => {
    setChosen(undefined);
    designer.setViz(tile, allOffers[Number(chosen)] ?? chosen);
  };
  return (
    <>
      <div class="field">
        <label for={id}>{t('designer.viz')}</label>
        <select id={id} value={chosen} onChange={(event) => setChosen(event.currentTarget.value)}>
          {options[0]}
          {offers.map(([label, group]) => (
            <optgroup key={label} label={label}>
              {group.map((offer) => (
                <option value={`${allOffers.indexOf(offer)}`}>{offer.title}</option>
              ))}
            </optgroup>
          ))}
          <optgroup label={t('designer.otherVizzes')}>{options.slice(1)}</optgroup>
        </select>
      </div>
      <div class="buttons">
        <button class="button" aria-disabled={chosen === tile.viz} onClick={change}>
          {t('designer.changeViz')}
        </button>
        {openViz && (
          <button class="button" onClick={() => workbench.attempt(() => openViz(tile.viz))}>
            {t('designer.openViz')}
          </button>
        )}
      </div>
    </>
  );
}
