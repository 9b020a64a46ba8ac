// How the site and the library are doing: stored for offline use, up to date, saved.
import { useState } from 'preact/hooks';
import { diskLost } from '../gallery/disk.ts';
import { failedSaves, type Autosave } from '../library/autosave.ts';
import { offlineState, updateState } from '../offline/keeper.ts';
import { OpenViz } from '../running/open-viz.ts';
import { useCell } from '../ui/hooks.ts';
import { Icon } from '../ui/icon.tsx';
import { attempt, Notice } from '../ui/notices.tsx';

export function OfflineStatus() {
  const state = useCell(offlineState);
  if (!state) return null;
  if (state.step === 'storing') {
    return (
      <label class="status">
        <progress value={state.done} max={state.total} />
        Storing for offline use
      </label>
    );
  }
  return (
    <p class="status" role="status">
      <Icon name={state.step === 'ready' ? 'check' : 'alert'} />
      {state.step === 'ready' ? 'Ready offline' : `Not available offline. ${state.cause}`}
    </p>
  );
}

export function UpdateNotice() {
  const state = useCell(updateState);
  const [dismissed, setDismissed] = useState<string>();
  const text =
    state?.step === 'failed'
      ? `A new version could not be stored. ${state.cause}`
      : 'A new version is available.';
  if (!state || text === dismissed) return null;
  return (
    <Notice text={text} onDismiss={() => setDismissed(text)}>
      {state.step === 'ready' && (
        <button class="button primary" onClick={() => location.reload()}>
          Update
        </button>
      )}
    </Notice>
  );
}

export function DiskNotice() {
  if (!useCell(diskLost)) return null;
  return (
    <Notice text="The dev server is not answering. Saves on disk will show when it is back." />
  );
}

export function FailedSaveNotices() {
  return useCell(failedSaves).map((autosave) => (
    <FailedSaveNotice key={autosave.id} autosave={autosave} />
  ));
}

function FailedSaveNotice({ autosave }: { autosave: Autosave }) {
  const state = useCell(autosave.state);
  const { subject } = autosave;
  if (state.step !== 'failed') return null;
  const download = async () => {
    if (subject instanceof OpenViz) await (await import('../transfer.ts')).downloadZip(subject);
  };
  const text = `Your latest edits to “${subject.project.title}” are not saved. ${state.cause}`;
  return (
    <Notice text={text} isProblem>
      <button class="button" onClick={() => autosave.save()}>
        Try again
      </button>
      <button class="button" onClick={() => attempt(download)}>
        Download zip
      </button>
    </Notice>
  );
}
