import { useLayoutEffect } from 'preact/hooks';
import type { GalleryViz } from 'vizframe/project';
import { foldedListing } from '../../runtime/project/dashboards.ts';
import { hasWords } from '../../ui/words.ts';
import { NewVizDialog } from '../dialogs/new-viz.tsx';
import { localFolder, type LocalFolder } from '../folders/local/current.ts';
import { gallery, served } from '../gallery/catalog.ts';
import type { SavedViz } from '../library/format.ts';
import { savedVizzes } from '../library/library.ts';
import { importNameOf } from '../library/records.ts';
import { openDrop, openPasted, pickFiles } from '../opening/open.tsx';
import { t, phrase, sentences } from '../texts/index.ts';
import { showDialog } from '../ui/dialog.tsx';
import { useTitle } from '../ui/hooks.ts';
import { libraryItems } from './actions.tsx';
import { GalleryCard, SavedCard } from './cards.tsx';
import { folderItems } from './folder-actions.tsx';
import { ReopenFolderButton } from './folder-status.tsx';
import { Masthead, search, SearchResult } from './masthead.tsx';
import { useSavedCards } from './saved-cards.ts';
import { StorageNote } from './storage-note.tsx';

// It outlives the page, so that coming back from a viz finds the gallery as it was left.
let scrolled = 0;

export const showNewViz = () => showDialog(<NewVizDialog pickTable={pickFiles} />);

function openDropped(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  if (event.type === 'drop') openDrop(event.dataTransfer);
}

type Card<Viz> = [viz: Viz, parts: Viz[]];

/** A dashboard is found by its parts too. */
function cardsWith<Viz>(cards: Map<Viz, Viz[]>, isFound: (viz: Viz) => boolean): Card<Viz>[] {
  return [...cards].filter(([viz, parts]) => [viz, ...parts].some(isFound));
}

const lastEditOf = (card: Card<SavedViz>) =>
  Math.max(...card.flat().map(({ modified }) => modified));

export function GalleryPage() {
  const { title, editor, vizzes } = gallery.value;
  const query = search.value;
  const folder = localFolder.value;
  const isFound = (viz: GalleryViz) =>
    hasWords([viz.title, viz.name, viz.description].join(' '), query);
  const listed = cardsWith(foldedListing(vizzes), isFound);
  const local = cardsWith(foldedListing(folder?.shelf?.vizzes.value ?? []), isFound);
  const saved = cardsWith(useSavedCards(), (record) =>
    hasWords(`${record.title} ${importNameOf(record)}`, query),
  ).sort((a, b) => lastEditOf(b) - lastEditOf(a));
  const found = listed.length + local.length + saved.length;

  useTitle(title);
  useLayoutEffect(() => {
    scrollTo(0, scrolled);
    return () => void (scrolled = scrollY);
  }, []);
  useLayoutEffect(() => {
    if (!editor) return undefined;
    // On the window, so that they also work while a dialog is open.
    const leaving = new AbortController();
    const options = { signal: leaving.signal };
    addEventListener('paste', openPasted, options);
    addEventListener('dragover', openDropped, options);
    addEventListener('drop', openDropped, options);
    return () => leaving.abort();
  }, [editor]);

  return (
    <div class="gallery">
      <Masthead
        title={title}
        groups={editor ? [folderItems(), ...libraryItems(savedVizzes.value.size > 0)] : []}
        onNewViz={editor ? showNewViz : undefined}
      />
      <main>
        <SearchResult found={found} />
        {folder && (local.length > 0 || !query) && <LocalSection {...folder} vizzes={local} />}
        {saved.length > 0 && (
          <section>
            <div class="heading">
              <h2>{t('gallery.yours')}</h2>
              <StorageNote />
            </div>
            <ul class="cards">
              {saved.map(([record, parts]) => (
                <SavedCard key={record.id} record={record} parts={parts} />
              ))}
            </ul>
          </section>
        )}
        {listed.length > 0 && (
          <section>
            <div class={folder || saved.length > 0 ? 'heading' : 'unseen'}>
              <h2>{t('gallery.title')}</h2>
            </div>
            <ul class="cards">
              {listed.map(([viz, parts]) => (
                <GalleryCard key={viz.name} shelf={served} viz={viz} parts={parts} />
              ))}
            </ul>
          </section>
        )}
      </main>
    </div>
  );
}

function LocalSection(props: LocalFolder & { vizzes: Card<GalleryViz>[] }) {
  const { name, shelf, isReading, failure, vizzes } = props;
  const about = sentences(
    failure ?? phrase(isReading ? 'gallery.readingFolder' : 'gallery.localFolder'),
    !!shelf && phrase(vizzes.length > 0 ? 'gallery.folderTakesEdits' : 'gallery.folderEmpty'),
  );
  return (
    <section>
      <div class="heading">
        <h2>{name}</h2>
        <p class="hint" role="status">
          {shelf && !shelf.trusted.value && <span class="badge">{t('common.sealed')}</span>}{' '}
          {t.words(about)}
        </p>
      </div>
      <ReopenFolderButton />
      <ul class="cards" key={shelf}>
        {vizzes.map(([viz, parts]) => (
          <GalleryCard key={viz.name} shelf={shelf!} viz={viz} parts={parts} />
        ))}
      </ul>
    </section>
  );
}
