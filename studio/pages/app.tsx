import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { equal } from '../../runtime/base/equal.ts';
import { gallery } from '../gallery/catalog.ts';
import { UpdateNotice } from '../offline/status.tsx';
import { readdress, route, type Route } from '../route.ts';
import { startsPaused } from '../running/hangs.ts';
import { openViz } from '../running/open-place.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { t, phrase } from '../texts/index.ts';
import { Dialogs } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';
import { Notices, notify } from '../ui/notices.tsx';
import { ReopenFolderButton } from './folder-status.tsx';
import { GalleryPage } from './gallery.tsx';
import { ProblemPage } from './problem.tsx';
import { DiskNotice, FailedSaveNotices } from './status.tsx';
import { Viewer } from './viewer.tsx';
import { Workbench } from './workbench.tsx';

export function App() {
  const current = route.value;
  const page = useRef({ key: Symbol(), address: current }).current;
  // Any other navigation opens its viz afresh, even to an address that the page began with.
  useMemo(() => {
    if (!isOtherView(page.address, current)) page.key = Symbol();
    page.address = current;
  }, [current]);
  const onReaddress = (to: Route) => readdress((page.address = to));
  return (
    <>
      {current ? (
        <VizPage key={page.key} {...current} onReaddress={onReaddress} />
      ) : (
        <GalleryPage />
      )}
      <Dialogs />
      <Notices>
        <UpdateNotice />
        <DiskNotice />
        <FailedSaveNotices />
      </Notices>
    </>
  );
}

/** Whether two addresses are of one viz: one beside its code, and the other in the full window. */
function isOtherView(a: Route | undefined, b: Route | undefined): boolean {
  return (
    !!a && !!b && !a.fullWindow !== !b.fullWindow && a.state === b.state && equal(a.place, b.place)
  );
}

/** Resolves to whether it loaded. Without it, the viz can still be seen. */
async function loadEditor(): Promise<boolean> {
  try {
    await import('vizframe/editor');
    return true;
  } catch {
    notify({ text: phrase('workbench.noEditor'), isProblem: true });
    return false;
  }
}

interface VizPageProps extends Route {
  onReaddress(to: Route): void;
}

function VizPage({ place, fullWindow, state, onReaddress }: VizPageProps) {
  const wantsCode = gallery.value.editor && !fullWindow;
  const { value: open, failure } = useLoaded(
    // The editor downloads meanwhile.
    async () => (await Promise.all([openViz(place, state), wantsCode && loadEditor()]))[0],
    (opened) => opened.close(),
  );
  // The first edit moves the viz into the library, and a reload must find it there.
  useLayoutEffect(
    () =>
      open?.changed.on(() =>
        onReaddress({ place: open.place, fullWindow, state: open.addressState?.text }),
      ),
    [open, fullWindow],
  );
  // Once it has been shown, the code stays behind the full window, with its history, tabs and state.
  const hasCode = useRef(false);
  hasCode.current ||= wantsCode;
  if (failure) {
    return (
      <ProblemPage title={t('problem.viz')} cause={failure}>
        {place.kind === 'folder' && <ReopenFolderButton />}
      </ProblemPage>
    );
  }
  if (!open) return <Loading />;
  return (
    <>
      {hasCode.current && <CodeView open={open} isBehind={!wantsCode} />}
      {!wantsCode && <FullView open={open} />}
    </>
  );
}

const mustWait = async ({ id }: OpenViz) => id !== undefined && startsPaused(id);

function CodeView({ open, isBehind }: { open: OpenViz; isBehind: boolean }) {
  const { value } = useLoaded(() => Promise.all([mustWait(open), loadEditor()]));
  if (!value) return <Loading />;
  const [waits, hasEditor] = value;
  if (hasEditor) return <Workbench open={open} waits={waits} isBehind={isBehind} />;
  return isBehind ? null : <Viewer open={open} waits={waits} />;
}

function FullView({ open }: { open: OpenViz }) {
  const { value: waits } = useLoaded(() => mustWait(open));
  return waits === undefined ? <Loading /> : <Viewer open={open} waits={waits} />;
}

const Loading = () => <progress class="loading" aria-label={t('common.loading')} />;
