// The app that `vizframe dev` serves and `vizframe export` writes.
import { render, type VNode } from 'preact';
import { restoreFolder } from './folders/local/current.ts';
import { reportSetbacks } from './folders/setbacks.ts';
import { gallery, served } from './gallery/catalog.ts';
import { followDisk } from './gallery/disk.ts';
import { takeKey } from './gallery/fetch-file.ts';
import type { SavedViz } from './library/format.ts';
import { openLibrary, recordChanged, savedVizzes } from './library/library.ts';
import { keepOffline } from './offline/keeper.ts';
import { showVersions } from './pages/actions.tsx';
import { App } from './pages/app.tsx';
import { showNewViz } from './pages/gallery.tsx';
import { ProblemPage } from './pages/problem.tsx';
import { isFramed, readdress, route } from './route.ts';
import { findSandbox } from './running/sandbox.ts';
import { NEW_VIZ } from './site.ts';
import { causeOf, t, phrase } from './texts/index.ts';
import { closeDialog } from './ui/dialog.tsx';
import { followLanguage } from './ui/language.ts';
import { attempt, notify } from './ui/notices.tsx';

// For front/door.ts, which loads this in an export.
export { openTaken } from './opening/open.tsx';

const conflictsIn = ({ history }: SavedViz) => history.filter(({ conflict }) => conflict).length;

function startLibrary(): void {
  recordChanged.on(({ id, before, after }) => {
    if (!before || !after || conflictsIn(after) <= conflictsIn(before)) return;
    notify({
      text: phrase('library.conflict', { title: after.title }),
      isProblem: true,
      action: {
        label: phrase('versions.title'),
        run: () => showVersions(savedVizzes.value.get(id) ?? after),
      },
    });
  });
  openLibrary().catch((thrown) => {
    notify({ text: phrase('library.unavailable', { cause: causeOf(thrown) }), isProblem: true });
  });
}

takeKey();
const hasTexts = followLanguage();

async function start(): Promise<void> {
  const [listing] = await Promise.all([served.reload(), hasTexts]);
  const { dev, offline, editor } = gallery.value;
  // One viz embedded in someone's page is no reason to store a gallery, or to open a library.
  const isEmbedded = isFramed && route.value?.fullWindow;
  // Ahead of the first viz, which waits for it.
  void findSandbox();
  if (dev) await followDisk(dev.events);
  if (editor && !isEmbedded) startLibrary();
  if (editor) attempt(restoreFolder);
  reportSetbacks();
  const { loneFile, rootViz } = served.folder ?? {};
  // Whoever names a file wants that. The gallery is still at `#/`.
  if (loneFile && !location.hash) readdress((route.value = { place: served.placeOf(rootViz!) }));
  route.subscribe(closeDialog);
  show(<App />);
  if (location.hash === NEW_VIZ) {
    history.replaceState(null, '', '#/');
    showNewViz();
  }
  if (offline && !isEmbedded) void keepOffline(listing);
}

/** In an export, the page has had the readers' list. */
function show(page: VNode): void {
  document.querySelector('.front')?.remove();
  render(page, document.body);
}

function Unopened({ thrown }: { thrown: unknown }) {
  return <ProblemPage title={t('problem.gallery')} cause={causeOf(thrown)} hasGallery={false} />;
}

export const started = start().catch(async (thrown) => {
  await hasTexts;
  show(<Unopened thrown={thrown} />);
});
