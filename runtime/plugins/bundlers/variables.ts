import type { Job } from '../../link/plugin.ts';
import { variablesOf } from '../vite/settings.ts';
import type { Tool } from './detect.ts';

/** What `process.env` holds, and `%NAME%` in a page stands for. A viz runs at the root of its site. */
export function variablesFor({ viz, reads }: Job, tool: Tool): Record<string, unknown> {
  const own = tool === 'Create React App' ? variablesOf(viz, reads) : {};
  return { ...own, NODE_ENV: viz.mode, MODE: viz.mode, PUBLIC_URL: '' };
}
