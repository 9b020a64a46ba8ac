// What the user can do with the library and its vizzes, as the menus offer it.
import { DeleteDialog } from '../dialogs/delete.tsx';
import { DeletedVizzesDialog } from '../dialogs/deleted.tsx';
import { RenameDialog } from '../dialogs/rename.tsx';
import { VersionsDialog } from '../dialogs/versions.tsx';
import { WebsiteDialog } from '../dialogs/website.tsx';
import { addCopy } from '../library/dashboards.ts';
import type { SavedViz } from '../library/format.ts';
import { forgetState } from '../library/library.ts';
import type { WholeViz } from '../library/records.ts';
import { pickBackup, pickFiles, pickProjectFolder } from '../opening/open.tsx';
import { goToSaved, route } from '../route.ts';
import { downloadBackup } from '../sharing/downloads.ts';
import { t } from '../texts/index.ts';
import { showDialog } from '../ui/dialog.tsx';
import type { MenuItem } from '../ui/menu.tsx';

export function asFork(project: WholeViz): WholeViz {
  return { ...project, title: t('titles.fork', { title: project.title }) };
}

export async function fork(project: WholeViz): Promise<void> {
  goToSaved(await addCopy(asFork(project)));
}

export const showRename = (record: SavedViz) => showDialog(<RenameDialog record={record} />);
export const showVersions = (record: SavedViz) => showDialog(<VersionsDialog record={record} />);

async function startWithoutState({ id }: SavedViz): Promise<void> {
  const record = await forgetState(id);
  if (route.value) goToSaved(record);
}

export function recordItems(record: SavedViz): MenuItem[] {
  const forget = { label: t('menu.forgetState'), run: () => startWithoutState(record) };
  return [
    { label: t('menu.rename'), run: () => showRename(record) },
    { label: t('menu.versions'), run: () => showVersions(record) },
    ...(record.state ? [forget] : []),
    {
      label: t('menu.delete'),
      danger: true,
      run: () => showDialog(<DeleteDialog record={record} />),
    },
  ];
}

export function libraryItems(hasVizzes: boolean): MenuItem[][] {
  const restore = { label: t('menu.restore'), run: pickBackup };
  const website = { label: t('menu.website'), run: () => showDialog(<WebsiteDialog />) };
  const deleted = {
    label: t('menu.deletedVizzes'),
    run: () => showDialog(<DeletedVizzesDialog />),
  };
  return [
    [
      { label: t('menu.openFiles'), run: pickFiles },
      { label: t('menu.openFolder'), run: pickProjectFolder },
    ],
    hasVizzes
      ? [{ label: t('menu.backUp'), run: downloadBackup }, restore, deleted, website]
      : [restore, deleted],
  ];
}
