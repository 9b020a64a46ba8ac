import { error, warning } from '../../../runtime/base/diagnostic.ts';
import { policyMessage } from '../../../runtime/base/security-policy.ts';
import { replaceCssUrls } from '../../../runtime/base/syntax/css-references.ts';
import { INLINE_BASE } from '../../../runtime/build/build.ts';
import type { Boot } from '../boot.ts';
import type { FileAccess } from '../files/requests.ts';
import type { Frame } from '../frame.ts';
import type { Reporter } from '../reporting/reporter.ts';
import { InlineFiles } from './files.ts';
import { lendStorage } from './storage.ts';
import { redirectTags } from './tags.ts';
import { answerWorkers } from './workers.ts';

/** The files came in the page, and each way of asking for one is led to them. */
export function inlineAccess(frame: Frame, boot: Boot): FileAccess {
  const { host, reporter } = frame;
  const files = new InlineFiles(boot, host);
  reportViolations(reporter);
  answerWorkers();
  standInForWorker(frame, files);
  noteMissesOfTags(frame, files);

  const query = /^[^#?]*(\?[^#]+)/.exec(boot.url ?? '')?.[1];
  if (query) {
    const message = `The page does not get "${query}": in inline mode, its address can have only a hash. Put the values after a "#".`;
    reporter.send(warning('inline-mode', message, { file: boot.plan.page }));
  }

  // The address of a srcdoc frame can change in its hash alone, and the browser throws at any other.
  for (const name of ['pushState', 'replaceState'] as const) {
    const native = History.prototype[name];
    History.prototype[name] = function (state, unused, url) {
      const hash = /#.*/.exec(String(url))?.[0] ?? '';
      native.call(this, state, unused, url && location.href.replace(/#.*/, '') + hash);
    };
  }

  return files;
}

/** Does in the page what a service worker would: leads its tags and styles to the viz's files. */
export function standInForWorker(
  { modules, styles, usedFiles }: Frame,
  files: Pick<FileAccess, 'pathsOf' | 'addressOf' | 'bring'>,
): void {
  lendStorage();
  function redirect(url: string): string {
    const paths = files.pathsOf(url.trim());
    usedFiles.noteLoad(paths);
    return paths.length > 0 ? files.addressOf(paths, url) : url;
  }
  redirectTags(
    redirect,
    (css) =>
      replaceCssUrls(css, (url) => (files.pathsOf(url).length > 0 ? redirect(url) : undefined)),
    (url) => files.bring?.(files.pathsOf(url.trim())),
  );

  // The parser lets an observer in before each script, so the sheets are there when scripts look.
  const parsing = new MutationObserver(() => styles.showSheets(modules.plan));
  if (Object.keys(modules.plan.sheets).length > 0)
    parsing.observe(document, { childList: true, subtree: true });
  addEventListener('DOMContentLoaded', () => parsing.disconnect());
}

/** A tag whose file is not there has been given an address that leads nowhere. */
function noteMissesOfTags({ usedFiles }: Frame, files: InlineFiles): void {
  function note({ target }: Event): void {
    const values = Array.from((target as Partial<Element>).attributes ?? [], ({ value }) => value);
    const address = values.find((value) => value.startsWith(INLINE_BASE));
    if (address) usedFiles.noteMiss(files.pathsOf(address));
  }
  addEventListener('error', note, true);
}

/** Reports, once each, what the embedding page's Content-Security-Policy refuses the frame. */
function reportViolations(reporter: Reporter): void {
  const seen = new Set<string>();
  addEventListener('securitypolicyviolation', ({ disposition, effectiveDirective, blockedURI }) => {
    const message = policyMessage(effectiveDirective, blockedURI);
    // Libraries try `eval` to learn whether they may use it.
    if (disposition !== 'enforce' || blockedURI === 'eval' || seen.has(message)) return;
    seen.add(message);
    const make = effectiveDirective === 'script-src-elem' ? error : warning;
    reporter.send(make('blocked-by-policy', message));
  });
}
