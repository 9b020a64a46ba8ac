import { gallery } from '../gallery/catalog.ts';
import type { SavedViz } from '../library/format.ts';
import { useSavedCards } from '../pages/saved-cards.ts';
import { t, briefly, phrase } from '../texts/index.ts';
import { Confirm, Dialog, Failure } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';

const loadMaker = () => import('../sharing/website.ts');

const naming = (key: 'website.holds' | 'website.sealed', records: SavedViz[]) =>
  t.words(phrase(key, { names: briefly(records.map(({ title }) => title)) }));

/** Gives the whole library as a website. */
export function WebsiteDialog() {
  const { value, failure } = useLoaded(async () => (await loadMaker()).sortLibrary());
  const { fit = [], sealed = [] } = value ?? {};
  const cards = useSavedCards();
  const isCard = ({ id }: SavedViz) => [...cards.keys()].some((card) => card.id === id);
  // A dashboard is named before its parts, for a long list is cut.
  const held = fit.toSorted((a, b) => Number(isCard(b)) - Number(isCard(a)));

  async function download(fields: FormData) {
    if (fit.length > 0) await (await loadMaker()).downloadLibraryWebsite(`${fields.get('title')}`);
  }

  return (
    <Dialog title={t('website.title')} onSubmit={download}>
      <label class="field">
        {t('rename.vizTitle')}
        <input name="title" required defaultValue={gallery.value.title} />
      </label>
      {fit.length > 0 && <p>{naming('website.holds', held)}</p>}
      {sealed.length > 0 && <p>{naming('website.sealed', sealed)}</p>}
      {failure && <Failure cause={failure} />}
      <p class="hint">{t('website.howTo')}</p>
      {fit.length > 0 && <Confirm label={t('website.download')} />}
    </Dialog>
  );
}
