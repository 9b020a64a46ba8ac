// Follows saves on disk, under `vizframe dev`.
import type { Files } from 'vizframe';
import type { DevEvent, GalleryViz } from 'vizframe/project';
import { changesFromJson } from '../files.ts';
import { Cell } from '../observable.ts';
import { queue } from '../queue.ts';
import { siteUrl } from '../site.ts';
import { changeFolder, loadGallery, refreshFolders } from './catalog.ts';

/** Whether the dev server has stopped answering. */
export const diskLost = new Cell(false);

const inOrder = queue(1);

/**
 * Listens while the tab is visible. A browser opens only six connections to a server, so hidden
 * tabs that each kept one would starve the rest. Whatever was missed is fetched on reconnecting.
 */
export function followDisk(eventsUrl: string): void {
  let stream: EventSource | undefined;
  const listenIfVisible = () => {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource(new URL(eventsUrl, siteUrl));
    stream.addEventListener('message', ({ data }) => receive(JSON.parse(data)));
    stream.addEventListener('error', () => (diskLost.value = true));
    stream.addEventListener('open', () => {
      diskLost.value = false;
      refresh(() => true);
    });
  };
  document.addEventListener('visibilitychange', listenIfVisible);
  listenIfVisible();
}

function receive(event: DevEvent): void {
  if (event.type === 'files') changeFolder(event.viz, () => changesFromJson(event.changes));
  else refresh(hasOtherPaths);
}

function refresh(isStale: (viz: GalleryViz, files: Files) => boolean): void {
  inOrder(loadGallery).then(
    () => refreshFolders(isStale),
    () => (diskLost.value = true),
  );
}

/** True of a folder that was fetched by a list from before a file was added or removed. */
function hasOtherPaths(viz: GalleryViz, files: Files): boolean {
  const count = Object.keys(files).length;
  return viz.files.length !== count || viz.files.some((path) => !Object.hasOwn(files, path));
}
