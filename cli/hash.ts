import { createHash } from 'node:crypto';
import type { Content } from '../runtime/base/content.ts';

export function hashOf(content: Content): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}
