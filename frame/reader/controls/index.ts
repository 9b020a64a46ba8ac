// The script of a reader's page that has controls. It can swap a new config.json in, as an edit is.
import { withValues } from '../../../runtime/plugins/controls/controls.ts';
import { create } from '../../run/elements.ts';
import { Channel } from '../../run/protocol/channel.ts';
import { askToApply, parameterWriter } from '../address.ts';
import { runAlone } from '../alone.ts';
import { readReaderBoot } from '../boot.ts';
import { texts } from '../texts.ts';
import { linkedValues, textOf, type Values } from './address-values.ts';
import { ControlledPage } from './controlled-page.ts';
import { runCopy } from './copy.ts';
import { showDrawer } from './drawer.tsx';
import { Stage } from './stage.ts';

const carried = document.currentScript!.previousElementSibling!.textContent;
const boot = readReaderBoot();
const original = boot.plan.notes.controls!;
if (boot.copy) runCopy(boot, boot.copy);
else runWithControls();

function runWithControls(): void {
  const linked = linkedValues(original);
  let values: Values = linked?.isSafe ? linked.values : new Map();
  const first = withValues(original, values);
  const own = runAlone(boot, (port) => new ControlledPage(boot, new Channel(port, {}), first));
  const { overlay } = own;
  const stage = new Stage(own, { boot, carried }, first);
  const write = parameterWriter('controls', async () => textOf(values));

  function choose(next: Values, isDragged = false): void {
    values = next;
    const config = withValues(original, values);
    drawer.show(config);
    stage.show(config, isDragged);
    write();
  }

  const drawer = showDrawer(overlay, original, {
    onValues: choose,
    onDone: () => stage.show(withValues(original, values), false),
    onRoom: (room) => void stage.makeRoom(room),
  });
  drawer.show(first);
  if (!linked) overlay.notify(create('span', {}, texts.damaged));
  else if (!linked.isSafe) askToApply(overlay, () => choose(linked.values));
}
