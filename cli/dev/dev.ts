import { isError, vizError } from '../../runtime/base/diagnostic.ts';
import { neighbourOf, noVizIn, type Collection } from '../source/collection.ts';
import { tellLeftOut } from '../source/left-out.ts';
import { counted, paint, printable, say } from '../terminal.ts';
import { DevServer, type DevOptions } from './server.ts';

/** `vizframe dev`. It resolves once the server is up. */
export async function dev(path: string, options: DevOptions & { port?: number }) {
  const server = await DevServer.start(path, options);
  const { collection } = server.watcher;
  const isEmpty = collection.vizzes.size === 0;
  if (isEmpty && collection.diagnostics.some(isError)) return 1;
  if (isEmpty && !server.writes) throw vizError('no-entry', noVizIn(path, collection));
  const port = await server.listen(options.port);
  const url = paint('cyan', `http://localhost:${port}/?key=${server.key.text}`, process.stdout);
  console.log(
    `Serving ${counted(collection.vizzes.size, 'viz', 'vizzes')} from ${printable(path)} at ${url}`,
  );
  const loneFile = collection.layout?.loneFile;
  const place = loneFile ? `${loneFile} and the files that it names` : 'the folder';
  say(
    server.writes
      ? `Edits in the studio are saved to ${place}. --read-only keeps them in the browser.`
      : 'Read-only: edits in the studio make a copy in the browser.',
  );
  if (isEmpty) say(`${noVizIn(path, collection)} New viz, in the gallery, makes one.`);
  tellLeftOut(collection);
  await pointToNeighbours(collection);
  return undefined;
}

/** The server gives out nothing outside its folder, not even a viz that is imported. */
async function pointToNeighbours({ main, vizzes, folder }: Collection): Promise<void> {
  for (const name of main?.imports.keys() ?? []) {
    if (!vizzes.has(name) && (await neighbourOf(folder, name)))
      return say(`@${name} is outside this folder. To import it, serve the folder two levels up.`);
  }
}
