// The dialogs for a viz in a folder on disk.
import { useState } from 'preact/hooks';
import { withChanges, changesBetween } from '../../runtime/base/dictionary.ts';
import { foldedListing } from '../../runtime/project/dashboards.ts';
import { prefixOf, shownPathOf } from '../folders/folder.ts';
import { restoring, type Cause } from '../folders/history.ts';
import { deleteFromFolder, moveInFolder, restoreToFolder } from '../folders/vizzes.ts';
import { titleOf, type Shelf } from '../gallery/shelf.ts';
import type { ShelvedViz } from '../gallery/shelved-viz.ts';
import { dependentsOnShelf, repoint, unusedParts } from '../names/dependents.ts';
import { SLUG } from '../names/slug.ts';
import { navigate, route } from '../route.ts';
import { t } from '../texts/index.ts';
import { Confirm, Dialog, Failure } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';
import { attempt } from '../ui/notices.tsx';
import {
  DeletionWarning,
  offerUndo,
  PartsWarning,
  UpdateOffer,
  useDependents,
} from './dependents.tsx';
import { differences, VersionList } from './versions.tsx';

interface VizProps {
  shelf: Shelf;
  name: string;
}

const BADGES = {
  edit: undefined,
  deletion: 'versions.deletion',
  conflict: 'versions.conflict',
} as const satisfies Record<Cause, unknown>;

export function FolderVersionsDialog({ viz }: { viz: ShelvedViz }) {
  const { value, failure } = useLoaded(() => viz.disk!.history.list());
  if (!value && !failure) return null;
  const versions = (value ?? []).toReversed().map((version) => {
    const changes = changesBetween(viz.files, withChanges(viz.files, restoring(version, value!)));
    const hint = differences(Object.keys(changes));
    const badge = BADGES[version.cause];
    return { time: version.time, badge: badge && t(badge), hint, changes };
  });
  const restore = (fields: FormData) =>
    viz.overwrite(versions[Number(fields.get('index'))]!.changes);
  return (
    <Dialog title={t('versions.title')} onSubmit={restore}>
      <p class="hint">{t('versions.folderHint')}</p>
      {failure ? <Failure cause={failure} /> : <VersionList versions={versions} />}
    </Dialog>
  );
}

export function MoveDialog({ shelf, name }: VizProps) {
  const [newName, setNewName] = useState(name);
  const dependents = useDependents(() => dependentsOnShelf(shelf, name));
  async function move(fields: FormData) {
    if (newName === name) return;
    const importers = fields.has('update') ? dependents! : [];
    await moveInFolder(shelf, name, newName);
    if (route.value) navigate({ place: shelf.placeOf(newName) });
    attempt(() => repoint(importers, `@${newName}`));
  }
  if (!dependents) return null;
  return (
    <Dialog title={t('rename.title')} onSubmit={move}>
      <label class="field">
        {t('rename.folder')}
        <input
          value={newName}
          onInput={(event) => setNewName(event.currentTarget.value)}
          required
          pattern={`${SLUG}(/${SLUG})?`}
          title={t('rename.folderRule')}
          maxLength={100}
          autocapitalize="off"
          spellcheck={false}
          aria-describedby="folder-hint"
        />
      </label>
      <p class="hint" id="folder-hint">
        {t.rich('rename.folderHint', {
          folder: <code>user/slug</code>,
          name: <code>@user/slug</code>,
        })}
      </p>
      {newName !== name && (
        <UpdateOffer dependents={dependents} isPossible={newName.includes('/')} />
      )}
      <Confirm label={t('rename.confirm')} />
    </Dialog>
  );
}

async function partsToDelete({ shelf, name }: VizProps) {
  const listed = shelf.named(name);
  const parts = listed && foldedListing(shelf.vizzes.value).get(listed);
  return parts ? unusedParts(listed, parts, (part) => dependentsOnShelf(shelf, part.name)) : [];
}

export function DeleteFromFolderDialog({ shelf, name }: VizProps) {
  const dependents = useDependents(() => dependentsOnShelf(shelf, name));
  const parts = useDependents(() => partsToDelete({ shelf, name }));
  async function remove() {
    const names = [name, ...parts!.map((part) => part.name)];
    const prefixes = names.map((each) => prefixOf(shelf.folder!, each));
    for (const each of names) await deleteFromFolder(shelf, each);
    navigate();
    offerUndo(name, async () => {
      for (const prefix of prefixes) await restoreToFolder(shelf, prefix);
    });
  }
  if (!dependents || !parts) return null;
  return (
    <Dialog
      title={t('delete.folderTitle', { path: shownPathOf(shelf.folder!, name) })}
      onSubmit={remove}
    >
      <DeletionWarning dependents={dependents} />
      <PartsWarning titles={parts.map(titleOf)} />
      <p>{t('delete.folderWarning')}</p>
      <Confirm label={t('delete.confirm')} danger />
    </Dialog>
  );
}
