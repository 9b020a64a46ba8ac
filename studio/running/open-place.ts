// Opens the viz at a place: in the gallery, a local folder, the library or a link.
import { couldHoldCode, decodeState } from '../../ui/sharing/state-link.ts';
import { localFolder, restoreFolder } from '../folders/local/current.ts';
import { served } from '../gallery/catalog.ts';
import { titleOf, type Shelf } from '../gallery/shelf.ts';
import { Autosave, failedSaves } from '../library/autosave.ts';
import { loadViz, openLibrary } from '../library/library.ts';
import { decodeLink } from '../library/share-link.ts';
import { namesIn } from '../names/quoted-names.ts';
import type { Place } from '../route.ts';
import { causeOf, StudioError, t, phrase, type Phrase } from '../texts/index.ts';
import { notify } from '../ui/notices.tsx';
import { OpenViz, type AddressState, type InFolder } from './open-viz.ts';

/** Rejects, with a message for the user, if there is no such viz. */
export async function openViz(place: Place, state?: string): Promise<OpenViz> {
  const openers = {
    viz: openFromGallery,
    folder: openFromLocalFolder,
    saved: openFromLibrary,
    link: openFromLink,
  };
  const open = await openers[place.kind](place);
  await open.migrate();
  open.addressState = await readAddressState(state);
  // A copy that is made from here keeps the state.
  open.project = { ...open.project, state: open.addressState?.text };
  return open;
}

async function openFromGallery(place: Place): Promise<OpenViz> {
  return openFromShelf(served, place, phrase('site.noSuchViz', { name: place.key }));
}

async function openFromLocalFolder(place: Place): Promise<OpenViz> {
  await restoreFolder();
  if (!localFolder.value) throw new StudioError(phrase('folder.noneOpen'));
  const { name, shelf, failure } = localFolder.value;
  if (!shelf) {
    throw new StudioError(failure ?? phrase('folder.needsPermissionToOpen', { folder: name }));
  }
  return openFromShelf(shelf, place, phrase('folder.noSuchViz', { folder: name, name: place.key }));
}

async function openFromShelf(shelf: Shelf, place: Place, ifMissing: Phrase): Promise<OpenViz> {
  const listed = shelf.named(place.key);
  if (!listed) throw new StudioError(ifMissing);
  return openShelved({ shelf, name: listed.name, viz: await shelf.open(listed) });
}

/** The viz need not be on its shelf any longer. */
export function openShelved({ shelf, name, viz }: InFolder): OpenViz {
  const open = new OpenViz(shelf.placeOf(name), {
    title: titleOf(shelf.named(name) ?? { name, files: [] }),
    trusted: shelf.trusted.value,
    basedOn: shelf === served ? name : undefined,
    fromGallery: shelf === served ? namesIn(viz.files).filter(served.importedAs) : undefined,
    files: viz.files,
    carried: {},
  });
  return open.followShelf(shelf, name, viz);
}

async function openFromLibrary(place: Place): Promise<OpenViz> {
  const failed = failedSaves.value.find(({ id }) => id === place.key);
  if (failed?.subject instanceof OpenViz) return failed.subject.reopen(failed);
  await openLibrary();
  const loaded = await loadViz(place.key);
  if (!loaded) throw new StudioError(phrase('library.notFound'));
  const open = new OpenViz(place, loaded.project);
  return open.followRecord(new Autosave(place.key, open, loaded.record.files));
}

async function openFromLink(place: Place): Promise<OpenViz> {
  const shared = await decodeLink(place.key);
  const title = shared.title || t('titles.shared');
  return new OpenViz(place, { ...shared, title, trusted: false });
}

/** A state that cannot be read is no reason not to show the viz. */
async function readAddressState(text?: string): Promise<AddressState | undefined> {
  if (text === undefined) return undefined;
  try {
    const shared = await decodeState(text);
    return { ...shared, text, couldHoldCode: couldHoldCode(shared) };
  } catch (thrown) {
    notify({ text: phrase('state.ignored', { cause: causeOf(thrown) }), isProblem: true });
    return undefined;
  }
}
