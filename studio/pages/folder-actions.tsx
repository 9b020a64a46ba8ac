// What the user can do with a folder on disk and its vizzes, as the menus offer it.
import {
  DeleteFromFolderDialog,
  FolderVersionsDialog,
  MoveDialog,
} from '../dialogs/folder-viz.tsx';
import { canOpenFolders, closeFolder, localFolder, pickFolder } from '../folders/local/current.ts';
import { carriedInto } from '../folders/vizzes.ts';
import { shelfForNewVizzes, startInFolder } from '../gallery/start-viz.ts';
import type { InFolder, OpenViz } from '../running/open-viz.ts';
import { t } from '../texts/index.ts';
import { showDialog } from '../ui/dialog.tsx';
import type { MenuItem } from '../ui/menu.tsx';
import { asFork, fork } from './actions.tsx';

export function folderItems(): MenuItem[] {
  return [
    ...(canOpenFolders ? [{ label: t('menu.editFolder'), run: pickFolder }] : []),
    ...(localFolder.value ? [{ label: t('menu.closeFolder'), run: closeFolder }] : []),
  ];
}

export function folderVizItems({ shelf, name, viz }: InFolder): MenuItem[] {
  const versions = {
    label: t('menu.versions'),
    run: () => showDialog(<FolderVersionsDialog viz={viz} />),
  };
  // The folder itself can be neither moved nor deleted from within.
  if (name === shelf.folder?.rootViz) return [versions];
  return [
    { label: t('menu.rename'), run: () => showDialog(<MoveDialog shelf={shelf} name={name} />) },
    versions,
    {
      label: t('menu.delete'),
      danger: true,
      run: () => showDialog(<DeleteFromFolderDialog shelf={shelf} name={name} />),
    },
  ];
}

/** The ways to make a copy of an open viz in a folder. */
export function copyToFolderItems(open: OpenViz): MenuItem[] {
  const { inFolder } = open;
  if (inFolder?.shelf.folder?.loneFile)
    return [{ label: t('menu.forkToLibrary'), run: () => fork(open.project) }];
  if (inFolder) {
    const run = () => startInFolder(inFolder.shelf, asFork(open.project));
    return [{ label: t('menu.fork'), run }];
  }
  const shelf = shelfForNewVizzes();
  if (!shelf || !open.project.trusted) return [];
  const copy = async () => {
    const carried = carriedInto(shelf, await open.imports());
    await startInFolder(shelf, { ...open.project, carried });
  };
  return [{ label: t('menu.copyToFolder'), run: copy }];
}
