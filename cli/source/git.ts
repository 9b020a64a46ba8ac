// Git itself is not asked: a stranger's .git/config can have it run a program.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { OuterFile } from '../../runtime/project/tree.ts';
import { foldersAbove, outerFile, textIfThere } from './above.ts';

const EXCLUDES_FILE = /^\s*excludesfile\s*=\s*"?(.+?)"?(?:\s+[#;].*)?\s*$/gim;

/** How far above a viz its gallery can be, as with `<user>/<slug>/`. */
const GALLERY_DEPTH = 2;

/**
 * The patterns that hold in a folder, other than those of the files in it: those of its repository,
 * or with none, those of the gallery that it may be in.
 */
export function ignoresAbove(folder: string): OuterFile[] {
  const above = foldersAbove(folder);
  const ignoreIn = (each: string) => outerFile(each, folder, join(each, '.gitignore'));
  const start = [...above, folder].findLastIndex((each) => existsSync(join(each, '.git')));
  if (start === -1) return above.slice(-GALLERY_DEPTH).map(ignoreIn);
  const top = above[start] ?? folder;
  const repository = repositoryOf(top);
  return [
    outerFile(top, folder, excludesFile(top, repository)),
    outerFile(top, folder, join(repository, 'info/exclude')),
    ...above.slice(start).map(ignoreIn),
  ];
}

/** The folder with git's own files. In a worktree or a submodule, `.git` is a file that leads there. */
function repositoryOf(top: string): string {
  const named = /^gitdir: (.+)/.exec(textIfThere(join(top, '.git')))?.[1];
  const own = resolve(top, named ?? '.git');
  return resolve(own, textIfThere(join(own, 'commondir')).trim());
}

/** The file that `core.excludesFile` names. As for git, the last setting counts. */
function excludesFile(top: string, repository: string): string {
  const settings = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git');
  const configs = [
    join(settings, 'config'),
    join(homedir(), '.gitconfig'),
    join(repository, 'config'),
  ];
  const text = configs.map(textIfThere).join('\n');
  const named = [...text.matchAll(EXCLUDES_FILE)].at(-1)?.[1];
  if (!named) return join(settings, 'ignore');
  return /^~[/\\]/.test(named) ? join(homedir(), named.slice(1)) : resolve(top, named);
}
