import { useState } from 'preact/hooks';
import type { UsedPackage } from 'vizframe';
import { causeOf } from '../failure.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { listPackages, updatePackages } from '../running/versions.ts';
import { Dialog, Failure } from '../ui/dialog.tsx';
import { useLoaded } from '../ui/hooks.ts';

type Update = Awaited<ReturnType<typeof updatePackages>>;

export function PackagesDialog({ open }: { open: OpenViz }) {
  const { value, failure } = useLoaded(() => listPackages(open));
  if (!value && !failure) return null;
  return (
    <Dialog title="Packages">
      {failure && <Failure cause={failure} />}
      {value?.length === 0 && (
        <p>This viz imports no package by name, or the CDN cannot be reached.</p>
      )}
      {!!value?.length && <Versions open={open} before={value} />}
    </Dialog>
  );
}

function Versions({ open, before }: { open: OpenViz; before: UsedPackage[] }) {
  const [update, setUpdate] = useState<Update>();
  const [failure, setFailure] = useState<string>();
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

  const outcome =
    update && (update.undo ? 'Updated, with all that they depend on.' : 'All are up to date.');
  return (
    <>
      <p class="hint">
        The viz keeps these versions wherever it goes. An update takes the newest that package.json
        allows.
      </p>
      <table class="packages">
        <thead>
          <tr>
            <th>Package</th>
            <th>Allowed</th>
            <th>Version</th>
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
          {isBusy ? 'Looking for newer versions…' : outcome}
        </p>
        <button type="button" class={update?.undo ? 'button' : 'button primary'} onClick={act}>
          {update?.undo ? 'Undo the update' : 'Update packages'}
        </button>
      </div>
    </>
  );
}

function Row({ used, before }: { used: UsedPackage; before: UsedPackage[] }) {
  const { name, viz, wanted = 'any', version } = used;
  const old = before.find((each) => each.name === name && each.viz === viz)?.version ?? version;
  return (
    <tr>
      <th scope="row">
        {name} {viz && <span class="hint">for {viz}</span>}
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
