import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Viz } from 'vizframe';
import { isBoard } from '../../runtime/plugins/board/board-file.ts';
import { CONFIG, configWithControls } from '../../runtime/plugins/controls/config-file.ts';
import { gallery } from '../gallery/catalog.ts';
import { isFramed, hrefOf } from '../route.ts';
import { keepInAddress } from '../running/board-address.ts';
import { showInFrame, type OwnConfig } from '../running/frame.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { t, phrase } from '../texts/index.ts';
import { useEmitter, useTitle } from '../ui/hooks.ts';
import { Icon, IconLink } from '../ui/icon.tsx';
import { notifyFailure } from '../ui/notices.tsx';
import { ControlsDrawer } from './controls-drawer.tsx';
import { tellHeight } from './frame-height.ts';
import { ProblemPage } from './problem.tsx';

/** A viz that fills the window. */
export function Viewer({ open, waits }: { open: OpenViz; waits: boolean }) {
  const [isPaused, setPaused] = useState(waits);
  if (!isPaused) return <Stage open={open} />;
  return (
    <ProblemPage title={open.project.title} cause={phrase('viewer.unfinished')}>
      <a class="button primary" href={hrefOf({ place: open.place })}>
        {t('viewer.editCode')}
      </a>
      <button class="button" onClick={() => setPaused(false)}>
        {t('viewer.runAnyway')}
      </button>
    </ProblemPage>
  );
}

function Stage({ open }: { open: OpenViz }) {
  const stage = useRef<HTMLDivElement>(null);
  const shown = useRef<Viz>(undefined);
  const ownConfig = useSignal<OwnConfig>({});
  const { title, trusted, files } = open.project;
  const config = configWithControls(files[CONFIG]);
  const showsBoard = isBoard((path) => Object.hasOwn(files, path));
  useEmitter(open.changed);
  useEmitter(open.received);
  useTitle(title);
  useLayoutEffect(() => {
    const height = isFramed ? tellHeight(stage.current!) : undefined;
    const leaving = new AbortController();
    const remove = showInFrame(open, stage.current!, {
      editing: !!gallery.value.dev,
      ownConfig,
      onStart(viz) {
        height?.follow(viz);
        if (showsBoard) keepInAddress(viz, open, leaving.signal);
      },
      onResult: (_, viz) => (shown.current = viz),
      onFailure: notifyFailure,
    });
    return () => {
      leaving.abort();
      height?.stop();
      remove();
    };
  }, []);

  return (
    <main class="viewer">
      <h1 class="unseen">{title}</h1>
      {!isFramed && (
        <nav class="corner" aria-label={t('viewer.navigation')}>
          <IconLink icon="back" label={t('gallery.title')} href="#/" />
          {gallery.value.editor && (
            <IconLink
              icon="code"
              label={t('viewer.showCode')}
              href={hrefOf({ place: open.place, state: open.addressState?.text })}
            />
          )}
          {showsBoard && (
            <button
              class="button quiet square"
              aria-label={t('viewer.print')}
              title={t('viewer.print')}
              onClick={() => shown.current?.call('print').catch(notifyFailure)}
            >
              <Icon name="print" />
            </button>
          )}
          {!trusted && <span class="badge">{t('common.sealed')}</span>}
        </nav>
      )}
      <div ref={stage} class="stage" />
      {config && <ControlsDrawer config={config} ownConfig={ownConfig} />}
    </main>
  );
}
