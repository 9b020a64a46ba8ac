// Tailwind's config as plain data, which is all of it that reaches the compiler.
import { isRecord } from '../../packages/manifest.ts';

export const PLUGIN_NAMES = [
  'tailwindcss-animate',
  '@tailwindcss/typography',
  '@tailwindcss/forms',
] as const;

export interface PluginUse {
  name: (typeof PLUGIN_NAMES)[number];
  options?: unknown;
}

export interface ConfigData {
  /** May hold a `Borrowed` anywhere, and under the key `...` if it was spread there. */
  settings: Record<string, unknown>;
  plugins: PluginUse[];
}

/** A part of Tailwind's own `colors` or `defaultTheme`, by the keys that lead to it. */
export interface Borrowed {
  $borrowed: string[];
}

export function isPluginName(name: string): name is PluginUse['name'] {
  return PLUGIN_NAMES.some((each) => each === name);
}

/** The config as Tailwind takes it. `own` has the `colors` and the `defaultTheme` of its version. */
export async function configFrom({ settings, plugins }: ConfigData, own: object): Promise<object> {
  function fill(value: unknown): unknown {
    if (Array.isArray(value))
      return value.flatMap((each) => (each?.$borrowed ? fill(each) : [fill(each)]));
    if (!isRecord(value)) return value;
    if (Array.isArray(value.$borrowed))
      return value.$borrowed.reduce(
        (parent, key) => (Object.hasOwn(Object(parent), key) ? parent[key] : undefined),
        own,
      );
    return Object.fromEntries(
      Object.entries(value).flatMap(([key, each]) =>
        key === '...' ? Object.entries(fill(each) ?? {}) : [[key, fill(each)]],
      ),
    );
  }
  const made = plugins.map(async (use) => (await import('./tailwind-plugins.ts')).pluginFor(use));
  return { ...(fill(settings) as object), content: [], plugins: await Promise.all(made) };
}
