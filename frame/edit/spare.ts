// A spare frame loads a page's libraries ahead of an edit, and then gets the rest of the page. It
// writes both into its own document, which stays open in between.
import { addressOfPage } from '../../runtime/base/path.ts';
import type { Boot } from '../run/boot.ts';
import { showAddress } from '../run/pages/address.ts';
import { connect } from '../run/start.ts';
import { LivePage } from './live-page.ts';
import type { LiveHostMethods, Delta, SpareMethods } from './protocol.ts';

export function startSpare(boot: Omit<Boot, 'plan'>): void {
  // Until then, the document cannot be opened anew.
  const loaded = new Promise((resolve) => addEventListener('load', resolve));
  let page: LivePage;

  function take({ modules, files, plan }: Delta): void {
    page.access.update(files);
    for (const [id, module] of modules) page.frame.modules.define(id, module);
    if (plan) page.frame.modules.plan = plan;
  }

  const methods: SpareMethods = {
    async prepare({ before, libraries, packages, hasCopies, fetches, ...delta }) {
      await loaded;
      document.open();
      document.write(`${before}<meta charset="utf-8">`);
      showAddress(addressOfPage(delta.plan.page), boot.base, delta.plan);
      page = new LivePage({ ...boot, plan: delta.plan }, host);
      Object.assign(methods, page.methods);
      take(delta);
      if (packages.length > 0) page.frame.importer.publishFirst([], delta.plan.importMap, []);
      await new Promise((resolve) => {
        Object.assign(page.hooks, { ready: () => resolve(document.currentScript!.remove()) });
        document.write(`${libraries}<script>__vizframe.ready()</script>`);
      });
      const { importer, reporter, activity, downloads, usedFiles } = page.frame;
      // What goes on by itself is no library, and would not find the rest of the page.
      const started = [usedFiles.readers, ...activity.timers].map(({ size }) => size);
      if (hasCopies && [...started, downloads.pending.length].some(Boolean)) return false;
      page.fetches.startAhead(fetches, delta.files);
      // One module, so that they load side by side and run in order.
      const code = packages.map((url) => `import ${JSON.stringify(url)};`).join('');
      if (code) await importer.import(`data:text/javascript,${encodeURIComponent(code)}`);
      return reporter.errorCount === 0;
    },

    async finish(delta, html, url) {
      const { modules, styles } = page.frame;
      const loadedPlan = modules.plan;
      take(delta);
      if (modules.plan !== loadedPlan) styles.showSheets(modules.plan, loadedPlan);
      page.runAt(url);
      document.write(html);
      document.close();
    },
  };
  const host = connect<LiveHostMethods>(boot.base, methods);
}
