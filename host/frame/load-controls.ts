// The first picture needs none of controls/, so the frame asks the page for it when it does.
import { host } from './boot.ts';
import * as internals from './internals.ts';
import type { Controls } from './protocol.ts';

let loading: Promise<Controls> | undefined;

export function controls(): Promise<Controls> {
  if (loading) return loading;
  loading = host!.ask('script', 'controls').then((text) => {
    const script = document.createElement('script');
    const handover = Object.assign(script, { text, internals, controls: {} as Controls });
    document.head.appendChild(script).remove();
    return handover.controls;
  });
  loading.catch(() => (loading = undefined));
  return loading;
}
