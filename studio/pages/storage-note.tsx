// How long the browser keeps the library.
import { hasSaved, isPersistent } from '../library/library.ts';
import { downloadBackup } from '../sharing/downloads.ts';
import { t, phrase } from '../texts/index.ts';
import { attempt, notify } from '../ui/notices.tsx';

/**
 * WebKit deletes all that a site has stored after seven days of use without a click on that site,
 * and does not promise to spare persistent storage. It spares an app on the Home Screen. No API
 * tells of this, so it goes by the engine, which is that of other browsers on iOS too.
 */
const isShortLived =
  navigator.vendor === 'Apple Computer, Inc.' && !matchMedia('(display-mode: standalone)').matches;

// The reader may well leave from the editor, and never see the gallery's note.
hasSaved.subscribe((isSaved) => {
  if (!isSaved || !isShortLived) return;
  const action = { label: phrase('gallery.downloadBackup'), run: downloadBackup };
  notify({ text: phrase('gallery.savedForAWeek'), isProblem: true, action });
});

export function StorageNote() {
  const usual = isPersistent.value ? 'gallery.savedForGood' : 'gallery.savedForNow';
  return (
    <p class="hint">
      {t(isShortLived ? 'gallery.savedForAWeek' : usual)}{' '}
      <button class="inline" onClick={() => attempt(downloadBackup)}>
        {t('gallery.downloadBackup')}
      </button>
    </p>
  );
}
