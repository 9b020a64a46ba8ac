// The frame's script in inline mode, where the viz's files came in the page.
import { replaceCssUrls } from '../../runtime/loaders/css/references.ts';
import { start } from '../start.ts';
import { InlineFiles } from './files.ts';
import { reportViolations } from './policy.ts';
import { redirectTags } from './tags.ts';

start(({ host, modules, reporter, styles, usedFiles }, boot) => {
  const files = new InlineFiles(boot, host);
  reportViolations(reporter);

  /** The address for a tag or a style to load. */
  function redirect(url: string): string {
    const paths = files.pathsOf(url.trim());
    usedFiles.noteLoad(paths);
    return paths.length > 0 ? files.addressOf(paths, url) : url;
  }
  const isRedirected = (url: string) => files.pathsOf(url).length > 0 && !url.startsWith(boot.base);
  redirectTags(redirect, (css) =>
    replaceCssUrls(css, (url) => (isRedirected(url) ? redirect(url) : undefined)),
  );

  // The parser lets an observer in before each script, so the sheets are there when scripts look.
  const parsing = new MutationObserver(() => styles.showSheets(modules.plan));
  if (Object.keys(boot.plan.sheets).length > 0)
    parsing.observe(document, { childList: true, subtree: true });
  addEventListener('DOMContentLoaded', () => parsing.disconnect());

  // In a srcdoc frame, a link to `#part` would load the embedding page.
  addEventListener('click', (event) => {
    const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
    if (event.defaultPrevented || !href || !href.startsWith('#')) return;
    event.preventDefault();
    location.hash = href;
  });

  return files;
});
