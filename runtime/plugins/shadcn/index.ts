// Chat tools write for a project of shadcn/ui, whose components are files that each project copies in.
import { extensionOf } from '../../base/path.ts';
import type { Plugin } from '../../link/plugin.ts';
import { findFile, problem } from '../../link/target.ts';

const COPIED = /^@\/(components\/ui\/[\w.-]+|lib\/utils)$/;

export const shadcn: Plugin = {
  name: 'shadcn',
  resolve(wanted, next) {
    const { job, written, specifier } = wanted;
    if (!written.startsWith('@/')) return undefined;
    // With no alias, `@/` is the top of the viz.
    const own = specifier === written && findFile(wanted, job.viz, written.slice(1), '');
    if (own) return own;
    if (!COPIED.test(written)) return undefined;
    const path = specifier.replace(/^@?\//, '') + (extensionOf(specifier) ? '' : '.tsx');
    const message =
      `"${written}" is part of shadcn/ui, which is no package: each project has its own copy. ` +
      `Add that copy at ${path}, or use plain elements in its place. ` +
      `A chat tool does so if you ask for "no shadcn/ui".`;
    return next(wanted).then((target) =>
      target.kind === 'problem' ? problem('missing-file', message) : target,
    );
  },
};
