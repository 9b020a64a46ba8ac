declare module 'tailwindcss3/lib/lib/generateRules.js' {
  export interface Context {
    candidateRuleCache: Map<string, unknown>;
    stylesheetCache: object | null;
  }
  export function generateRules(candidates: string[], context: Context): unknown[];
}

declare module 'tailwindcss3/lib/processTailwindFeatures.js' {
  import type { Context } from 'tailwindcss3/lib/lib/generateRules.js';
  type Process = (
    setUp: (tools: { createContext(config: object, content: []): Context }) => () => object,
  ) => import('postcss').TransformCallback;
  const process: Process | { default: Process };
  export default process;
}
