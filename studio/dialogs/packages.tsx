import { useState } from 'preact/hooks';
import type { UsedPackage } from 'vizframe';
import { listPackages, updatePackages } from '../running/lockfile.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { causeOf, t, type Phrase } from '../texts/index.ts';
import { Dialog, Failure } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';

type Update = Awaited<ReturnType<typeof updatePackages>>;

export function PackagesDialog({ open }: { open: OpenViz }) {
  const { value, failure } = useLoaded(() => listPackages(open));
  if (!value && !failure) return null;
  return (
    <Dialog title={t('packages.title')}>
      {failure && <Failure cause={failure} />}
      {value?.length === 0 && <p>{t('packages.none')}</p>}
      {!!value?.length && <Versions open={open} before={value} />}
    </Dialog>
  );
}

function Versions({ open, before }: { open: OpenViz; before: UsedPackage[] }) {
  const [update, setUpdate] = useState<Update>();
  const [failure, setFailure] = useState<Phrase>();
  const [isBusy, setBusy] = useState(false);

  async function act() {
    if (isBusy) return;
    setFailure(undefined);
    if (update?.undo) {
      update.undo();
      return setUpdate(undefined);
    }
    setBusy(true);
    await updatePackages(open).then(setUpdate, (thrown) => setFailure(causeOf(thrown)));
    setBusy(false);
  }

  const outcome = update && t(update.undo ? 'packages.updated' : 'packages.upToDate');
  return (
    <>
      <p class="hint">{t('packages.hint')}</p>
      <table class="packages">
        <thead>
          <tr>
            <th>{t('packages.name')}</th>
            <th>{t('packages.allowed')}</th>
            <th>{t('packages.version')}</th>
          </tr>
        </thead>
        <tbody>
          {(update?.packages ?? before).map((used) => (
            <Row used={used} before={before} />
          ))}
        </tbody>
      </table>
      {failure && <Failure cause={failure} />}
      <div class="choices">
        <p class="hint" role="status">
          {isBusy ? t('packages.looking') : outcome}
        </p>
        <button type="button" class={update?.undo ? 'button' : 'button primary'} onClick={act}>
          {t(update?.undo ? 'packages.undo' : 'packages.update')}
        </button>
      </div>
    </>
  );
}

function Row({ used, before }: { used: UsedPackage; before: UsedPackage[] }) {
  const { name, viz, wanted = t('packages.anyVersion'), version } = used;
  const old = before.find((each) => each.name === name && each.viz === viz)?.version ?? version;
  return (
    <tr>
      <th scope="row">
        {name} {viz && <span class="hint">{t('packages.importer', { viz })}</span>}
      </th>
      <td>{wanted}</td>
      <td>
        {old === version ? (
          version
        ) : (
          <>
            {old} → <strong>{version}</strong>
          </>
        )}
      </td>
    </tr>
  );
}
