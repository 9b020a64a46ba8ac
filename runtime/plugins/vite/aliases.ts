import type { Unalias } from '../../link/plugin.ts';
import { typeScriptPaths, type Reading } from '../tsconfig/index.ts';
import { settingsOf, type Alias } from './settings.ts';

/** Vite's `resolve.alias`. */
export async function configAliases({ viz, reads }: Reading): Promise<Unalias> {
  return withAliases((await settingsOf(viz, reads)).aliases);
}

export function withAliases(aliases: Alias[]): Unalias {
  return (specifier) => {
    const alias = aliases.find(({ find }) =>
      typeof find === 'string'
        ? specifier === find || specifier.startsWith(find.replace(/\/?$/, '/'))
        : specifier.search(find) !== -1,
    );
    return alias && specifier.replace(alias.find, alias.replacement);
  };
}

/** Those, and then TypeScript's. */
export async function aliasesFor(job: Reading, importer: string): Promise<Unalias> {
  const [ofVite, ofTypeScript] = [await configAliases(job), typeScriptPaths(job, importer)];
  return (specifier) => ofVite(specifier) ?? ofTypeScript(specifier);
}
