// Joins a <viz-editor> to an open viz: edits are saved, and outside changes go to the editor.
import { effect } from '@preact/signals';
import type { Viz } from 'vizframe';
import type { VizEditor } from 'vizframe/editor';
import { describeViz } from 'vizframe/project';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { isMarkdownStory } from '../../runtime/plugins/story/formats.ts';
import { Choices, replaceDefaults } from '../../ui/sharing/choices.ts';
import { whyUnwritable } from '../folders/folder.ts';
import { gallery, served } from '../gallery/catalog.ts';
import { savedVizzes } from '../library/library.ts';
import { importNameOf } from '../library/records.ts';
import { notifyFailure } from '../ui/notices.tsx';
import { HangWatch } from './hangs.ts';
import { LockfileKeeper } from './lockfile.ts';
import { offerTiles } from './offer-tiles.ts';
import { openImported } from './open-imported.tsx';
import type { OpenViz } from './open-viz.ts';
import { Runner } from './runner.ts';
import { WriteRequests } from './write-requests.ts';

const PLAIN_DATA = /\.(csv|tsv|txt|md|(geo|topo)json|png|jpe?g|gif|webp|avif|woff2?|[ot]tf)$/i;

/** Whether a file cannot run as code, wherever the viz puts it. SVG, HTML and a story can. */
const isPlainData = (path: string) => PLAIN_DATA.test(path) && !isMarkdownStory(path);

/** The editor is put into `container` once it has something to run. */
export function connectEditor(editor: VizEditor, open: OpenViz, container: HTMLElement) {
  const hangs = new HangWatch(open);
  const lockfile = new LockfileKeeper(open);
  let watched: Viz | undefined;
  editor.helpers = true;

  const runner = new Runner(open, {
    start(options, files) {
      editor.options = options;
      // Setting the files again would cost the user their open tabs and their undo history.
      if (editor.isConnected) return;
      editor.files = files;
      container.append(editor);
    },
    update: (changes) => editor.update(changes),
    fail: notifyFailure,
    get viz() {
      return editor.paused ? undefined : editor.viz;
    },
  });

  // What a sealed import writes into the viz must not become trusted code.
  const beforeVizWrites = () => {
    if (runner.needs.value?.untrusted.length) open.distrust();
  };
  const writeRequests = open.inFolder && guardFolder(editor, open, beforeVizWrites);

  editor.addEventListener('change', ({ detail: { changes, cause, move } }) => {
    if (cause === 'viz') beforeVizWrites();
    // A viz that writes a file whenever it runs would otherwise leave a copy at each visit.
    if (cause === 'viz' && !open.id && !open.inFolder) open.note(changes);
    else open.edit(changes, move);
    runner.noticeEdit(changes);
  });
  editor.addEventListener('import', ({ detail: { files, vizzes } }) => {
    const isData = isEmpty(vizzes) && Object.keys(files).every(isPlainData);
    if (!isData) open.distrust();
    if (!isEmpty(vizzes)) open.carry(vizzes, Object.keys(files)).catch(notifyFailure);
  });
  editor.addEventListener('runstart', () => {
    hangs.runStarted(editor.viz);
    if (editor.viz === watched) return;
    watched = editor.viz;
    open.choices = new Choices(watched, open.addressState);
    replaceDefaults(watched, open.addressState?.later);
    watched.on('packages', (packages) => lockfile.notice(packages));
  });
  editor.addEventListener('run', ({ detail }) => hangs.runEnded(detail));

  editor.findFormatSettings = async (path) => {
    const { shelf = served, name = open.project.basedOn } = open.inFolder ?? {};
    return name === undefined ? undefined : shelf.formatSettingsOf(name, path);
  };

  editor.openViz = (name) => openImported(open, name);

  const stopOfferingTiles = offerTiles(editor, open);
  const stopOfferingNames = effect(() => {
    const vizzes = importables(open);
    editor.vizNames = vizzes.map(([name]) => name);
    // Of two with one name, the first is the one that is imported.
    editor.vizTitles = Object.fromEntries(vizzes.toReversed());
  });

  return {
    needs: runner.needs,
    writeRequests,
    disconnect() {
      runner.stop();
      hangs.end();
      lockfile.stop();
      stopOfferingNames();
      stopOfferingTiles();
    },
  };
}

/** What an editor needs besides, if its viz is saved to a folder on disk. */
function guardFolder(editor: VizEditor, open: OpenViz, beforeWrite: () => void): WriteRequests {
  const { viz } = open.inFolder!;
  const requests = new WriteRequests(viz, beforeWrite);
  // A dotfile comes and goes with the code that names it.
  const lock = () => (editor.readOnlyFiles = Object.keys(open.project.files).filter(whyUnwritable));
  open.received.on(lock);
  lock();
  editor.addEventListener('write', (event) => {
    if (!requests.admits(event.detail.path, event.detail.content)) event.preventDefault();
  });
  // An upload replaces files whole, so what was typed a moment ago is kept too.
  editor.addEventListener('import', () => viz.disk!.saver.keeper.endVersion());
  return requests;
}

/** The vizzes that the open one can import, as pairs of name and title. */
function importables({ id, project, inFolder }: OpenViz): (readonly [string, string])[] {
  const records = project.trusted && !inFolder ? [...savedVizzes.value.values()] : [];
  // Under `dev`, the served folder is private, and sealed code cannot import from it.
  const shelves = [
    inFolder?.shelf ?? [],
    project.trusted || !gallery.value.dev ? served : [],
  ].flat();
  const listed = [...new Set(shelves)].flatMap((shelf) =>
    shelf.vizzes.value.filter(({ name }) => shelf !== inFolder?.shelf || name !== inFolder.name),
  );
  return [
    ...Object.entries(project.carried).map(
      ([name, files]) => [name, describeViz(files).title ?? ''] as const,
    ),
    ...records.filter((viz) => viz.id !== id).map((viz) => [importNameOf(viz), viz.title] as const),
    ...listed
      .filter(({ name }) => name.includes('/'))
      .map(({ name, title = '' }) => [`@${name}`, title] as const),
  ];
}
