// Completion, hover and signatures in the scripts of pages, components and stories.
import { innerScriptsOf } from '../libraries/inner-scripts.ts';
import { adapters, monaco, typescript } from './library/index.ts';

type Model = monaco.editor.ITextModel;

export const MARKUP_LANGUAGES = ['html', 'story', 'svelte', 'vue'];

/** For each file that has been asked about, a model of its scripts alone. No editor shows it. */
const copies = new Map<Model, Model>();

export function isInnerScript(model: Model): boolean {
  return [...copies.values()].includes(model);
}

/** The file's scripts, if the position is in one. */
export function scriptsAround(model: Model, position: monaco.Position): Model | undefined {
  const inner = innerScriptsOf(model.uri.path, model.getValue());
  const offset = model.getOffsetAt(position);
  if (!inner?.spans.some(({ start, end }) => start <= offset && offset <= end)) return undefined;
  if (!copies.has(model)) {
    model.onWillDispose(() => {
      copies.get(model)?.dispose();
      copies.delete(model);
    });
  }
  let copy = copies.get(model);
  if (copy?.uri.path !== inner.path) {
    copy?.dispose();
    copy = monaco.editor.createModel(
      inner.text,
      'typescript',
      model.uri.with({ path: inner.path }),
    );
    copies.set(model, copy);
  }
  if (copy.getValue() !== inner.text) copy.setValue(inner.text);
  return copy;
}

export function serveInnerScripts(): void {
  const worker = async (...uris: monaco.Uri[]) => (await typescript.getTypeScriptWorker())(...uris);
  const inScripts =
    <Rest extends unknown[], Answer>(
      ask: (model: Model, position: monaco.Position, ...rest: Rest) => Answer,
    ) =>
    (model: Model, position: monaco.Position, ...rest: Rest) => {
      const scripts = scriptsAround(model, position);
      return scripts && ask(scripts, position, ...rest);
    };

  const suggest = new adapters.SuggestAdapter(worker);
  monaco.languages.registerCompletionItemProvider(MARKUP_LANGUAGES, {
    triggerCharacters: suggest.triggerCharacters,
    provideCompletionItems: inScripts(suggest.provideCompletionItems.bind(suggest)),
    resolveCompletionItem: suggest.resolveCompletionItem.bind(suggest),
  });
  const info = new adapters.QuickInfoAdapter(worker);
  monaco.languages.registerHoverProvider(MARKUP_LANGUAGES, {
    provideHover: inScripts(info.provideHover.bind(info)),
  });
  const help = new adapters.SignatureHelpAdapter(worker);
  monaco.languages.registerSignatureHelpProvider(MARKUP_LANGUAGES, {
    signatureHelpTriggerCharacters: help.signatureHelpTriggerCharacters,
    provideSignatureHelp: inScripts(help.provideSignatureHelp.bind(help)),
  });
}
