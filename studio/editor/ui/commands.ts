// All that can be done from the palette. No key here is one that a browser has for itself.
import type { Command } from '../api.ts';
import { deleteEntry } from '../model/file-actions.ts';
import { isOtherRedo, matchesKeys } from '../model/keys.ts';
import { folderOf } from '../model/paths.ts';
import { Tweak } from '../model/tweak.ts';
import { literalAt, type Literal } from '../text/literals.ts';
import type { PanelName, View } from './view.ts';

export function createCommands(view: View) {
  const command = (title: string, run: () => void, keys?: string): Command => ({
    title,
    keys,
    run: () => view.keepingFocus(() => view.workbench.attempt(run)),
  });
  const withFile = (action: (path: string) => void) => () => {
    const path = view.workbench.tabs.active.peek();
    if (path) action(path);
  };
  const withLiteral = (kind: Literal['kind'], action: (tweak: Tweak) => void) => () => {
    const { activeFile, selection, notice } = view.workbench;
    const file = activeFile.peek();
    const literal = file && literalAt(file, selection.peek().start, kind);
    if (literal) action(new Tweak(view.workbench, literal));
    else
      notice.value = {
        message: `Put the cursor on a ${kind === 'color' ? 'colour' : kind} first.`,
      };
  };
  const withTabs = (action: (tabs: View['workbench']['tabs']) => void) => () => {
    const { tabs } = view.workbench;
    action(tabs);
    withFile((path) => view.workbench.reveal(path))();
  };
  const showPanel = (name: PanelName) => () => void (view.panel.value = name);

  const toggleAutoRun = () =>
    view.workbench.preview.setAutoRun(!view.workbench.preview.autoRun.peek());
  const togglePanel = () => void (view.panel.value = view.panel.peek() ? undefined : 'Console');
  const toggleFiles = () => void (view.filesOpen.value = !view.filesOpen.peek());
  const newFile = () =>
    view.startNaming({ initial: folderOf(view.workbench.tabs.active.peek() ?? '') });
  const rename = (path: string) => view.startRenaming(path);
  const pickColor = (tweak: Tweak) => {
    view.colorPick.value = { tweak };
  };
  const switchEditor = () => void (view.editorSwitched.value = !view.editorSwitched.peek());

  return {
    run: command('Run', () => view.workbench.preview.run(), 'Mod+Enter'),
    restart: command(
      'Restart with an empty state',
      () => view.workbench.preview.restart(),
      'Mod+Shift+Enter',
    ),
    toggleAutoRun: command('Turn auto-run on or off', toggleAutoRun, 'Alt+A'),
    undo: command('Undo', () => view.workbench.undo(), 'Mod+Z'),
    redo: command('Redo', () => view.workbench.redo(), 'Mod+Shift+Z'),
    increase: command(
      'Increase the number',
      withLiteral('number', (tweak) => tweak.step(1)),
      'Alt+=',
    ),
    decrease: command(
      'Decrease the number',
      withLiteral('number', (tweak) => tweak.step(-1)),
      'Alt+-',
    ),
    pickColor: command('Pick the colour', withLiteral('color', pickColor), 'Alt+K'),
    newFile: command('New file', newFile, 'Alt+N'),
    upload: command('Upload files or a zip', () => view.fileInput.click(), 'Alt+U'),
    rename: command('Rename the file', withFile(rename)),
    delete: command(
      'Delete the file',
      withFile((path) => deleteEntry(view.workbench, path)),
    ),
    nextTab: command(
      'Next tab',
      withTabs((tabs) => tabs.step(1)),
      'Alt+.',
    ),
    previousTab: command(
      'Previous tab',
      withTabs((tabs) => tabs.step(-1)),
      'Alt+,',
    ),
    moveTabRight: command('Move the tab right', () => view.workbench.tabs.shift(1), 'Alt+Shift+.'),
    moveTabLeft: command('Move the tab left', () => view.workbench.tabs.shift(-1), 'Alt+Shift+,'),
    closeTab: command(
      'Close the tab',
      withTabs((tabs) => tabs.close(tabs.active.peek() ?? '')),
      'Alt+Q',
    ),
    toggleFiles: command('Show or hide the files', toggleFiles, 'Alt+O'),
    togglePanel: command('Show or hide the panel', togglePanel, 'Alt+J'),
    console: command('Show the console', showPanel('Console')),
    problems: command('Show the problems', showPanel('Problems')),
    state: command('Show the state', showPanel('State')),
    clearConsole: command('Clear the console', () => view.workbench.preview.log.clear()),
    switchEditor: command('Switch between the plain and the full text editor', switchEditor),
    palette: command('Commands and files', () => void (view.paletteOpen.value = true), 'Alt+P'),
  };
}

/** Runs the command that a key stands for. True if there is one. */
export function runShortcut({ commands }: View, event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.isComposing) return false;
  const command = isOtherRedo(event)
    ? commands.redo
    : Object.values(commands).find(({ keys }) => keys && matchesKeys(event, keys));
  if (!command) return false;
  event.preventDefault();
  event.stopPropagation();
  command.run();
  return true;
}

/** For keys pressed outside the code. A text field keeps its own undo. */
export function runShortcutFromPage(view: View, event: KeyboardEvent): void {
  const inField = (event.target as Element).matches('textarea, input[type=text]');
  const isUndo = ['Mod+Z', 'Mod+Shift+Z', 'Mod+Y'].some((keys) => matchesKeys(event, keys));
  if (!(inField && isUndo)) runShortcut(view, event);
}
