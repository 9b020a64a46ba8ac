// What the dialogs for renaming and deleting say of the vizzes that depend on one.
import type { Dependent } from '../names/dependents.ts';
import { t, phrase } from '../texts/index.ts';
import { useLoaded } from '../ui/hooks.ts';
import { notify, notifyFailure } from '../ui/notices.tsx';

/** Undefined until they are found. If they cannot be, that is told, and the dialog stays away. */
export function useDependents<Found>(find: () => Promise<Found>): Found | undefined {
  return useLoaded(() => find().catch((thrown) => void notifyFailure(thrown))).value;
}

const titlesOf = (dependents: Dependent[]) =>
  t.list(dependents.map(({ title }) => title).toSorted(t.compare));

export function DeletionWarning({ dependents }: { dependents: Dependent[] }) {
  if (dependents.length === 0) return null;
  return <p class="failure">{t('delete.dependents', { titles: titlesOf(dependents) })}</p>;
}

/** Names the parts of a dashboard that are deleted with it. */
export function PartsWarning({ titles }: { titles: string[] }) {
  return titles.length > 0 ? <p>{t('delete.parts', { titles: t.list(titles) })}</p> : null;
}

/** The form has `update` if the offer is taken. It is not possible if nothing can import the new name. */
export function UpdateOffer(props: { dependents: Dependent[]; isPossible: boolean }) {
  const importers = props.dependents.filter(({ repoint }) => repoint);
  if (importers.length === 0) return null;
  const titles = titlesOf(importers);
  if (!props.isPossible) return <p class="failure">{t('rename.breaks', { titles })}</p>;
  return (
    <label class="check">
      <input type="checkbox" name="update" defaultChecked />
      {t('rename.update', { titles })}
    </label>
  );
}

export function offerUndo(title: string, run: () => unknown): void {
  notify({ text: phrase('delete.done', { title }), action: { label: phrase('delete.undo'), run } });
}
