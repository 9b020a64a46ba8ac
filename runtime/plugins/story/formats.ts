// What can be told of a story without parsing it.
import { storyEntries } from './entries.ts';

/** Two rules with prose between them are no front matter. */
const FRONT_MATTER =
  /^---[ \t\r]*\n(?=\s*(?:#.*\r?\n\s*)*(?:[\w"-]+:|---))(?:.*\r?\n)*?---[ \t]*$/my;

/** The languages of the fences that run. */
export const LIVE = /^(js|ts|jsx|tsx|html|svg|tex|dot|mermaid|sql)$/;

/** With its dashes, or '' if the Markdown has none. */
export function frontMatterOf(markdown: string): string {
  FRONT_MATTER.lastIndex = 0;
  return FRONT_MATTER.exec(markdown)?.[0] ?? '';
}

/** Whether a file is Markdown that can run, or a notebook. */
export function isStory(path: string, text: string): boolean {
  const name = path.replace(/.*\//, '');
  return storyEntries.mayFit!(name) || storyEntries.fits!(name, () => text);
}

/** Whether a file of a viz can be its story in Markdown. One in a folder cannot, nor a README. */
export const isMarkdownStory = (path: string) => !path.includes('/') && storyEntries.mayFit!(path);
