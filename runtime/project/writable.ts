import { PUBLIC_ENV } from '../plugins/vite/env.ts';
import { isNoPartOfViz } from './layout.ts';

const REASONS = {
  outside: 'It is not a path inside the folder.',
  hidden: 'The studio does not write hidden files, or in node_modules.',
  env: 'It stands in for the .env files, which the studio does not write.',
};

/** What keeps the studio from writing to a path in a folder on disk, if anything does. */
export function obstacleToWriting(path: string): keyof typeof REASONS | undefined {
  const names = path.split(/[/\\]/);
  if (names.some((name) => name === '' || name === '..' || name.includes('\0'))) return 'outside';
  if (names.some(isNoPartOfViz)) return 'hidden';
  return names.at(-1)!.toLowerCase() === PUBLIC_ENV ? 'env' : undefined;
}

/** The same as a sentence. */
export function whyUnwritable(path: string): string | undefined {
  const obstacle = obstacleToWriting(path);
  return obstacle && REASONS[obstacle];
}
