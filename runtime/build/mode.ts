/** Vite's name for what a viz is linked for. It decides `import.meta.env`, and which .env files count. */
export type Mode = 'development' | 'production';

/** What `import.meta.env` has in any viz. */
export function builtInEnv(mode: Mode) {
  const isProduction = mode === 'production';
  return { MODE: mode, DEV: !isProduction, PROD: isProduction, SSR: false, BASE_URL: '/' };
}
