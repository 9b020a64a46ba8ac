// dist/editor/code.js: Monaco as a `TextEditor`. It is loaded once the preview is up.
import type { CreateTextEditor } from '../api.ts';
import { setUpLanguages } from './languages.ts';
import { MonacoEditor } from './monaco-editor.ts';
import css from './styles.css';

// A font can only be declared for a whole document, not in a shadow tree.
document.fonts.add(new FontFace('codicon', `url("${new URL('codicon.ttf', import.meta.url)}")`));
setUpLanguages();

export const createMonacoEditor: CreateTextEditor = async (container, host) => {
  const href = new URL('monaco.css', import.meta.url).href;
  const link = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  container.append(link, Object.assign(document.createElement('style'), { textContent: css }));
  await new Promise((resolve, reject) => {
    link.onload = resolve;
    link.onerror = () => reject(new Error(`Cannot load ${href}.`));
  });
  return new MonacoEditor(container, host);
};
