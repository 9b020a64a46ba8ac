// Follows saves on disk, under `vizframe dev`.
import { signal } from '@preact/signals';
import type { Files } from 'vizframe';
import type { DevEvent, GalleryViz } from 'vizframe/project';
import { changesFromJson } from '../../runtime/base/json-content.ts';
import { siteUrl } from '../site.ts';
import { served } from './catalog.ts';
import { withKey } from './fetch-file.ts';

/** Whether the dev server has stopped answering. */
export const diskLost = signal(false);

/**
 * Listens while the tab is visible. A browser opens only six connections to a server, so hidden
 * tabs that each kept one would starve the rest. Whatever was missed is fetched on reconnecting.
 * Resolves when files can be fetched without the risk that a save goes unnoticed.
 */
export async function followDisk(eventsUrl: string): Promise<void> {
  let stream: EventSource | undefined;
  let isStarted = false;
  await new Promise<void>((resolve) => {
    const onConnection = ({ type }: Event) => {
      diskLost.value = type === 'error';
      if (type === 'open') refresh(isStarted ? () => true : hasOtherPaths);
      resolve();
    };
    const listenIfVisible = () => {
      stream?.close();
      if (document.hidden) return resolve();
      stream = new EventSource(withKey(new URL(eventsUrl, siteUrl)));
      stream.addEventListener('message', ({ data }) => receive(JSON.parse(data)));
      stream.addEventListener('open', onConnection);
      stream.addEventListener('error', onConnection);
    };
    document.addEventListener('visibilitychange', listenIfVisible);
    listenIfVisible();
  });
  isStarted = true;
}

function receive(event: DevEvent): void {
  if (event.type === 'files') served.hear(event.viz, () => changesFromJson(event.changes));
  else refresh(hasOtherPaths);
}

function refresh(isStale: (viz: GalleryViz, files: Files) => boolean): void {
  served.reload().then(
    () => served.refresh(isStale),
    () => (diskLost.value = true),
  );
}

/** True of a viz that was fetched by a list from before a file was added or removed. */
function hasOtherPaths(viz: GalleryViz, files: Files): boolean {
  const count = Object.keys(files).length;
  return viz.files.length !== count || viz.files.some((path) => !Object.hasOwn(files, path));
}
