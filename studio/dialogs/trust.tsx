import type { OpenViz } from '../running/open-viz.ts';
import { Choices, Dialog } from '../ui/dialog.tsx';

export function TrustDialog({ open }: { open: OpenViz }) {
  const carried = Object.keys(open.project.carried);
  return (
    <Dialog title="Trust this code?" onSubmit={() => open.trust()}>
      <p>
        Trusted code can read, change and delete everything in your library. Trust it only if you
        have read it, or know who wrote it.
      </p>
      {carried.length > 0 && <p>This goes for what came with it too: {carried.join(', ')}.</p>}
      <Choices>
        <button class="button primary">Trust</button>
      </Choices>
    </Dialog>
  );
}
