// Git itself is not asked: a stranger's .git/config can have it run a program.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Tree } from '../../runtime/project/tree.ts';

const EXCLUDES_FILE = /^\s*excludesfile\s*=\s*"?(.+?)"?(?:\s+[#;].*)?\s*$/gim;

/** The patterns that hold in a folder of a repository, other than those of the files in it. */
export function ignoresAbove(folder: string): Tree['outerIgnores'] {
  const folders = [folder];
  while (!existsSync(join(folders[0]!, '.git'))) {
    if (dirname(folders[0]!) === folders[0]) return [];
    folders.unshift(dirname(folders[0]!));
  }
  const top = folders[0]!;
  const repository = repositoryOf(top);
  const files = [
    [top, excludesFile(top, repository)],
    [top, join(repository, 'info/exclude')],
    ...folders.slice(0, -1).map((each) => [each, join(each, '.gitignore')] as const),
  ] as const;
  return files.map(([from, file]) => ({
    way: relative(from, folder).replaceAll(sep, '/').replace(/.$/, '$&/'),
    text: textIfThere(file),
  }));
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

/** A stranger's settings may name a device or a pipe, which never ends. */
function textIfThere(file: string): string {
  try {
    return statSync(file).isFile() ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}
