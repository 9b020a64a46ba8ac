// The usual plugins, in vizframe's own copies. A viz can name one, but cannot bring its code.
import forms from '@tailwindcss/forms';
import typography from '@tailwindcss/typography';
import animate from 'tailwindcss-animate';
import type { PluginUse } from './config-data.ts';

const PLUGINS: Record<PluginUse['name'], unknown> = {
  'tailwindcss-animate': animate,
  '@tailwindcss/typography': typography,
  '@tailwindcss/forms': forms,
};

export function pluginFor({ name, options }: PluginUse): unknown {
  const plugin = PLUGINS[name];
  return options && typeof plugin === 'function' ? plugin(options) : plugin;
}
