// Whether the user's work is saved, in the library and on disk.
import type { ComponentChildren } from 'preact';
import { equal } from '../../runtime/base/equal.ts';
import type { Saver } from '../folders/saver.ts';
import { successorOf, saveIn, unwritten, type Unwritten } from '../folders/setbacks.ts';
import { diskLost } from '../gallery/disk.ts';
import { failedSaves, type Autosave } from '../library/autosave.ts';
import { navigate, route } from '../route.ts';
import { openShelved, openViz } from '../running/open-place.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { downloadZip } from '../sharing/downloads.ts';
import { t, phrase } from '../texts/index.ts';
import { attempt, Notice } from '../ui/notices.tsx';

export function DiskNotice() {
  if (!diskLost.value) return null;
  return <Notice text={phrase('site.devLost')} />;
}

/** The styles go on showing `data-saved` for the first moment of a save. */
export function SaveStep({ step }: { step: 'saved' | 'saving' }) {
  return (
    <span class={step} data-saved={t('save.saved')}>
      {t(`save.${step}`)}
    </span>
  );
}

export function FailedSaveNotices() {
  const inLibrary = failedSaves.value.map((autosave) => {
    const { id, subject } = autosave;
    const open = () => openViz({ kind: 'saved', key: id });
    return (
      <FailedSaveNotice key={id} title={subject.project.title} saver={autosave} open={open}>
        <RetryButton saver={autosave} />
      </FailedSaveNotice>
    );
  });
  const inFolders = unwritten.value.map((each) => (
    <UnwrittenNotice key={each.viz} unsaved={each} />
  ));
  return [...inLibrary, ...inFolders];
}

function UnwrittenNotice({ unsaved }: { unsaved: Unwritten }) {
  const { shelf, name, viz } = unsaved;
  const { saver } = viz.disk!;
  if (saver.state.value.step !== 'failed') return null;
  const moved = successorOf(unsaved);
  const follow = async () => {
    await saveIn(moved!, unsaved);
    if (equal(route.value?.place, shelf.placeOf(name)))
      navigate({ place: shelf.placeOf(moved!.name) });
  };
  return (
    <FailedSaveNotice title={name} saver={saver} open={async () => openShelved(unsaved)}>
      {moved && (
        <button class="button primary wrapping" onClick={() => attempt(follow)}>
          {t('save.inMoved', { name: moved.name })}
        </button>
      )}
      {saver.isGone ? (
        <button class="button wrapping" onClick={() => attempt(() => saver.saveAgain())}>
          {t('save.again')}
        </button>
      ) : (
        <RetryButton saver={saver} />
      )}
    </FailedSaveNotice>
  );
}

function RetryButton({ saver }: Pick<FailedSave, 'saver'>) {
  return (
    <button class="button" onClick={() => saver.save()}>
      {t('save.retry')}
    </button>
  );
}

interface FailedSave {
  title: string;
  saver: Autosave | Saver;
  /** Opens the viz with the edits that are not saved. */
  open(): Promise<OpenViz>;
  /** The buttons that try to save them. */
  children: ComponentChildren;
}

function FailedSaveNotice({ title, saver, open, children }: FailedSave) {
  const state = saver.state.value;
  if (state.step !== 'failed') return null;
  const download = async () => {
    const opened = await open();
    await downloadZip(opened).finally(() => opened.close());
  };
  return (
    <Notice text={phrase('save.editsNotSaved', { title, cause: state.cause })} isProblem>
      <div class="row">
        {children}
        <button class="button" onClick={() => attempt(download)}>
          {t('common.downloadZip')}
        </button>
        {'discard' in saver && (
          <button class="button" onClick={() => saver.discard()}>
            {t('save.discard')}
          </button>
        )}
      </div>
    </Notice>
  );
}
