import { mapValues } from '../../runtime/base/dictionary.ts';
import { encodePath } from '../../runtime/base/path.ts';
import { ROOT, type Plan } from '../../runtime/build/build.ts';
import { placeModule } from '../../runtime/build/place.ts';
import type { ReaderData } from '../../runtime/build/reader-page.ts';
import { readBoot, type Boot } from '../run/boot.ts';
import { moduleUrl } from '../run/modules/importer.ts';

/** How a page's copy differs from it: see controls/copy.ts. */
export interface CopySettings {
  config: string;
  hash: string;
  scroll: number;
}

export interface ReaderBoot extends Boot, Omit<ReaderData, 'base'> {
  /** The URL of the site's root. A single file has none. */
  root?: string;
  /** The text of the script that is running. */
  script: string;
  /** Is there if this document is a copy that a page with controls has made of itself. */
  copy?: CopySettings;
}

/** What the page came with, with its addresses as they are where it has been put. */
export function readReaderBoot(): ReaderBoot {
  const script = document.currentScript!.textContent;
  const boot: ReaderBoot = { ...(readBoot() as ReaderBoot), script };
  const placed = boot.site ? inSite(boot, new URL(boot.site.root, document.baseURI).href) : boot;
  const carried = mapValues(boot.packages, moduleUrl);
  const { importMap } = placed.plan;
  const imports = { ...mapValues(importMap.imports, (url) => carried[url] ?? url), ...carried };
  return {
    ...placed,
    packages: {},
    plan: { ...placed.plan, importMap: { ...importMap, imports } },
  };
}

function inSite(boot: ReaderBoot, root: string): ReaderBoot {
  const place = (text: string) => text.replaceAll(ROOT, () => root);
  // The notes hold the pages of a board's tiles, each of which does this for itself.
  const { notes, ...plan } = boot.plan;
  return {
    ...boot,
    root,
    base: root + encodePath(boot.site!.files),
    plan: { ...(JSON.parse(place(JSON.stringify(plan))) as Plan), notes },
    modules: boot.modules.map((module) => ({
      ...placeModule(module, root),
      address: module.address && place(module.address),
    })),
  };
}
