import { onTestFinished } from 'vitest';
import { startSite } from './site.ts';

/** A statement that holds its thread until the test ends. Unlike a loop, it leaves the processor free. */
export async function blockingCode() {
  const site = await startSite({ routes: { '/never': () => {} } });
  onTestFinished(site.close);
  return `{ const request = new XMLHttpRequest(); request.open('GET', '${site.otherUrl}never', false); request.send(); }`;
}
