import { holdEvents, type Scope } from '../../../runtime/build/hold-events.ts';
import { moduleUrl } from '../modules/importer.ts';

/**
 * Does what the page's module tags would have done, once it is parsed and `arrival` has resolved.
 * By tags again, since only those run in order, and go on past a module that awaits or throws.
 * Holding them back until the assets are there means that no module has to await one.
 */
export async function startLate(specifiers: string[], arrival: Promise<unknown>): Promise<void> {
  const release = holdEvents(window as Scope);
  await new Promise((resolve) =>
    document.addEventListener('readystatechange', resolve, { once: true }),
  );
  await arrival;
  for (const specifier of specifiers) runInOrder(`import ${JSON.stringify(specifier)};`);
  const last = runInOrder('');
  last.onload = last.onerror = release;
}

function runInOrder(code: string): HTMLScriptElement {
  const script = document.createElement('script');
  Object.assign(script, { type: 'module', async: false, src: moduleUrl(code) });
  document.head.appendChild(script).remove();
  return script;
}
