import { effect, type Signal } from '@preact/signals';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Viz } from 'vizframe';
import type { VizEditor } from 'vizframe/editor';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { formatOf } from '../../runtime/plugins/tables/formats.ts';
import { chooseSheet } from '../chart/start-chart.tsx';
import { CarriedDialog } from '../dialogs/carried.tsx';
import { PackagesDialog } from '../dialogs/packages.tsx';
import { ShareDialog } from '../dialogs/share.tsx';
import { TrustDialog } from '../dialogs/trust.tsx';
import type { Autosave } from '../library/autosave.ts';
import { savedVizzes } from '../library/library.ts';
import { absoluteHrefOf, hrefOf } from '../route.ts';
import { connectEditor } from '../running/editing.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { ITS_STATE, ITSELF, type Needs } from '../running/options.ts';
import { t } from '../texts/index.ts';
import { showDialog } from '../ui/dialog.tsx';
import { useEmitter, useTitle } from '../ui/hooks.ts';
import { Icon, IconLink } from '../ui/icon.tsx';
import { languageGroup, noteEditorShown } from '../ui/language.ts';
import { Menu } from '../ui/menu.tsx';
import { theme, themeItems } from '../ui/theme.ts';
import { fork, recordItems, showRename } from './actions.tsx';
import { DashboardButton } from './dashboard-button.tsx';
import { copyToFolderItems, folderVizItems } from './folder-actions.tsx';
import { FolderSaveStatus, WriteBanner } from './folder-status.tsx';
import { MigrationBanner } from './migration-banner.tsx';
import { SaveStep } from './status.tsx';

interface WorkbenchProps {
  open: OpenViz;
  /** Nothing runs until the user presses Run. */
  waits: boolean;
  /** It waits out of sight, and takes no keys. */
  isBehind: boolean;
}

/** A viz beside its code. <viz-editor> must be defined already. */
export function Workbench({ open, waits, isBehind }: WorkbenchProps) {
  const main = useRef<HTMLElement>(null);
  const [connected, setConnected] = useState<ReturnType<typeof connectEditor>>();
  const [isPaused, setPaused] = useState(waits);

  useLayoutEffect(() => {
    const editor: VizEditor = document.createElement('viz-editor');
    const applyTheme = () => {
      if (theme.value) editor.setAttribute('theme', theme.value);
      else editor.removeAttribute('theme');
    };
    const stopTheme = effect(applyTheme);
    noteEditorShown();
    editor.paused = waits;
    editor.addEventListener('runstart', () => setPaused(false), { once: true });
    const connection = connectEditor(editor, open, main.current!);
    setConnected(connection);
    const cleanUps = [connection.disconnect, shareKeys(editor), stopTheme];
    return () => cleanUps.forEach((cleanUp) => cleanUp());
  }, []);

  function runningViz() {
    const editor = main.current!.querySelector('viz-editor');
    return editor?.paused ? undefined : editor?.viz;
  }

  return (
    <div class="workbench" inert={isBehind}>
      <header>
        <Toolbar open={open} viz={runningViz} />
        {connected && <SealedBanner open={open} needs={connected.needs} />}
        {connected?.writeRequests && <WriteBanner requests={connected.writeRequests} />}
        <MigrationBanner open={open} />
        {isPaused && (
          <div class="banner" role="status">
            <Icon name="alert" />
            <p>{t('workbench.unfinished')}</p>
          </div>
        )}
      </header>
      <main ref={main} />
    </div>
  );
}

/** The editor's shortcuts work with the focus on the toolbar, or nowhere, as it is at first. */
function shareKeys(editor: VizEditor): () => void {
  const pass = (event: KeyboardEvent) => {
    const isElsewhere = (event.target as Element).closest('viz-editor, dialog, [role=menu]');
    if (!isElsewhere && !editor.closest('[inert]')) editor.runShortcut(event);
  };
  document.addEventListener('keydown', pass);
  return () => document.removeEventListener('keydown', pass);
}

function Toolbar({ open, viz }: { open: OpenViz; viz(): Viz | undefined }) {
  const { place, project, autosave, inFolder } = open;
  const record = savedVizzes.value.get(open.id ?? '');
  const fullWindow = { place, fullWindow: true, state: open.addressState?.text };
  const forkItem = autosave
    ? { label: t('menu.fork'), run: () => fork(open.project) }
    : { label: t('menu.forkToLibrary'), run: () => open.edit() };
  const carriedItem = {
    label: t('menu.carried'),
    run: () => showDialog(<CarriedDialog open={open} />),
  };
  const workbook = Object.entries(project.files).find(([path]) => formatOf(path) === 'workbook');
  const items = [
    {
      label: t('menu.newTab'),
      run: () => window.open(absoluteHrefOf(fullWindow), '', 'noopener'),
    },
    { label: t('menu.packages'), run: () => showDialog(<PackagesDialog open={open} />) },
    ...(workbook ? [{ label: t('sheets.another'), run: () => chooseSheet(...workbook) }] : []),
    ...(isEmpty(project.carried) ? [] : [carriedItem]),
    ...(inFolder ? [] : [forkItem]),
    ...copyToFolderItems(open),
  ];
  const ownItems = inFolder ? folderVizItems(inFolder) : record ? recordItems(record) : [];
  useEmitter(open.changed);
  useTitle(project.title);

  return (
    <div class="toolbar">
      <IconLink icon="back" label={t('gallery.title')} href="#/" />
      <h1>
        {record ? (
          <button title={t('rename.title')} onClick={() => showRename(record)}>
            {project.title}
          </button>
        ) : (
          project.title
        )}
      </h1>
      <p class="status">
        {inFolder ? (
          <FolderSaveStatus {...inFolder} />
        ) : autosave ? (
          <SaveStatus autosave={autosave} isInLibrary={Boolean(record)} />
        ) : (
          <span class="wide">{t('workbench.editsCopy')}</span>
        )}
      </p>
      <DashboardButton open={open} />
      <a class="button quiet" href={hrefOf(fullWindow)}>
        <Icon name="expand" />
        <span class="wide">{t('workbench.fullWindow')}</span>
      </a>
      <button
        class="button quiet"
        onClick={() => showDialog(<ShareDialog open={open} viz={viz()} />)}
      >
        <Icon name="share" />
        <span class="wide">{t('share.title')}</span>
      </button>
      <Menu label={t('menu.label')} groups={[items, ownItems, languageGroup(), themeItems()]} />
    </div>
  );
}

function SaveStatus({ autosave, isInLibrary }: { autosave: Autosave; isInLibrary: boolean }) {
  const { step } = autosave.state.value;
  if (step === 'failed') return <strong class="danger">{t('save.failed')}</strong>;
  if (step === 'saved' && !isInLibrary) return <>{t('save.deletedElsewhere')}</>;
  return <SaveStep step={step} />;
}

function whySealed(untrusted: string[]): string {
  if (untrusted.includes(ITSELF)) return t('sealed.itself');
  if (untrusted.includes(ITS_STATE)) return t('sealed.state');
  return t('sealed.imports', { names: t.list(untrusted) });
}

function SealedBanner({ open, needs }: { open: OpenViz; needs: Signal<Needs | undefined> }) {
  const untrusted = needs.value?.untrusted ?? [];
  if (untrusted.length === 0) return null;
  const isItself = untrusted.includes(ITSELF);
  return (
    <div class="banner">
      <Icon name="lock" />
      <p>{whySealed(untrusted)}</p>
      {isItself && (
        <button class="button" onClick={() => showDialog(<TrustDialog open={open} />)}>
          {t('sealed.trust')}
        </button>
      )}
    </div>
  );
}
