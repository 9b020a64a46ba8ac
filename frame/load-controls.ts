// The first picture needs none of controls/, so the frame asks the page for it when it does.
import { lazy } from '../runtime/shared/lazy.ts';
import { host } from './boot.ts';
import * as internals from './internals.ts';
import type { Controls } from './protocol/messages.ts';

export const controls = lazy(async () => {
  const text = await host!.ask('script', 'controls');
  const script = document.createElement('script');
  const handover = Object.assign(script, { text, internals, controls: {} as Controls });
  document.head.appendChild(script).remove();
  return handover.controls;
});
