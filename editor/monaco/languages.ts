// The settings that all editors on a page share.
import { isStory } from '../../runtime/plugins/story/formats.ts';
import type { T, Key } from '../texts/index.ts';
import { IS_MAC } from '../ui/keys.ts';
import { glsl, story, svelte, table, vue } from './grammars.ts';
import { css, json, monaco, scssGrammar, typescript } from './library/index.ts';
import storyTypes from './story-types.ts?raw';
import vizTypes from './viz-types.ts?raw';

const { KeyCode, KeyMod } = monaco;

// JavaScript counts as TypeScript, whose worker tells them apart by name. Monaco would give each
// language a worker of its own, which could not see the other's files.
const LANGUAGES = Object.entries({
  typescript: /\.[cm]?[jt]sx?$/i,
  // JSON with comments, which the worker for JSON would take for mistakes.
  javascript: /(^|\/)[jt]sconfig[^/]*\.json$|\.json[c5]$/i,
  json: /\.((geo|topo)?json|webmanifest|gltf)$/i,
  yaml: /\.(ya?ml|prettierrc)$/i,
  html: /\.html?$/i,
  css: /\.css$/i,
  scss: /\.scss$/i,
  sass: /\.sass$/i,
  vue: /\.vue$/i,
  glsl: /\.(glsl|vert|frag|vs|fs)$/i,
  wgsl: /\.wgsl$/i,
  ini: /\.(editorconfig|toml)$/i,
  svelte: /\.svelte$/i,
  csv: /\.csv$/i,
  tsv: /\.tsv$/i,
  markdown: /\.md$/i,
  python: /\.py$/i,
  xml: /\.(svg|xml|gpx|kml)$/i,
});

export function languageOf(path: string): string {
  if (isStory(path, '')) return 'story';
  return LANGUAGES.find(([, pattern]) => pattern.test(path))?.[0] ?? 'plaintext';
}

/**
 * Monaco has one theme for a whole page. So this one only sorts tokens into the classes .mtk1 to
 * .mtk8, in this order, and styles.css colours them by each editor's own color-scheme.
 */
const TOKEN_CLASSES = [
  [''],
  ['keyword', 'tag', 'metatag'],
  ['string', 'regexp', 'attribute.value'],
  ['number', 'attribute.value.number', 'attribute.value.unit', 'attribute.value.hex'],
  ['type'],
  ['attribute.name', 'string.key', 'variable'],
  ['comment'],
  ['delimiter'],
];

function defineTheme(): void {
  const colors = TOKEN_CLASSES.map((_, index) => `00000${index}`);
  monaco.editor.defineTheme('vizframe', {
    base: 'vs',
    inherit: false,
    colors: {},
    encodedTokensColors: colors,
    rules: TOKEN_CLASSES.flatMap((tokens, index) =>
      tokens.map((token) => ({ token, foreground: colors[index] })),
    ),
  });
  monaco.editor.setTheme('vizframe');
}

function configureTypeScript(): void {
  const defaults = typescript.typescriptDefaults;
  defaults.setCompilerOptions({
    target: typescript.ScriptTarget.ESNext,
    module: typescript.ModuleKind.ESNext,
    jsx: typescript.JsxEmit.ReactJSX,
    // TypeScript's numbers for "bundler" and "force", which Monaco has no names for.
    moduleResolution: 100 as never,
    moduleDetection: 3,
    allowJs: true,
    allowImportingTsExtensions: true,
    allowNonTsExtensions: true,
    // A module can use what a script tag has loaded.
    allowUmdGlobalAccess: true,
    noEmit: true,
    skipLibCheck: true,
    strict: false,
  });
  defaults.setDiagnosticsOptions({
    // A file is checked when it is shown, so its markers never lag behind an edit of another.
    onlyVisible: true,
    noSuggestionDiagnostics: true,
    // These come of using a type from a package that has none, or whose types have yet to come.
    diagnosticCodesToIgnore: [2315, 2347, 2503, 2688, 2694, 2709, 4113],
  });
  // Only the queries whose offsets the worker translates.
  defaults.setModeConfiguration({
    completionItems: true,
    definitions: true,
    diagnostics: true,
    documentHighlights: true,
    hovers: true,
    signatureHelp: true,
  });
}

/** Gives TypeScript what a viz can use, with the doc comments in a language. */
export function describeVizTypes(t: T): void {
  const types = (vizTypes + storyTypes).replace(/(?<=\/\*\* )api\.\w+/g, (key) =>
    t.say({ key: key as Key }),
  );
  typescript.typescriptDefaults.addExtraLib(types, 'file:///viz-types.d.ts');
}

function addLanguage(
  id: string,
  grammar: monaco.languages.IMonarchLanguage,
  comments?: monaco.languages.CommentRule,
  quotes = ['""'],
): void {
  monaco.languages.register({ id });
  monaco.languages.setMonarchTokensProvider(id, grammar);
  if (!comments) return;
  const autoClosingPairs = ['{}', '()', '[]', ...quotes].map(([open, close]) => ({
    open: open!,
    close: close!,
  }));
  monaco.languages.setLanguageConfiguration(id, { comments, autoClosingPairs });
}

export function setUpLanguages(): void {
  defineTheme();
  configureTypeScript();
  // Scripts in a page are highlighted as JavaScript, which must not start a second worker.
  typescript.javascriptDefaults.setModeConfiguration({});
  for (const defaults of [css.cssDefaults, css.scssDefaults, json.jsonDefaults]) {
    defaults.setModeConfiguration({ ...defaults.modeConfiguration, colors: false });
  }
  addLanguage('svelte', svelte, { blockComment: ['<!--', '-->'] });
  addLanguage('vue', vue, { blockComment: ['<!--', '-->'] });
  addLanguage('story', story, { blockComment: ['<!--', '-->'] }, ['""', "''"]);
  // A page highlights a script by its type, and these are those of a notebook's cells.
  monaco.languages.register({ id: 'story', mimetypes: ['text/markdown'] });
  monaco.languages.register({
    id: 'javascript',
    mimetypes: ['text/x-typescript', 'application/vnd.observable.javascript'],
  });
  addLanguage('glsl', glsl, { lineComment: '//' });
  // The worker for SCSS would find an error in each line of the indented syntax.
  addLanguage('sass', scssGrammar, { lineComment: '//' });
  addLanguage('csv', table(',;'));
  addLanguage('tsv', table('\\t'));
  // The browser's: developer tools, history and the address bar's search.
  const browserKeys = [
    KeyCode.F12,
    KeyMod.CtrlCmd | KeyCode.KeyK,
    KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyK,
    KeyMod.CtrlCmd | KeyCode.KeyH,
  ];
  // On a Mac these type characters, such as Å.
  const typingKeys = [KeyCode.KeyA, KeyCode.KeyI].map((key) => KeyMod.Shift | KeyMod.Alt | key);
  monaco.editor.addKeybindingRules(
    [...browserKeys, ...(IS_MAC ? typingKeys : [])].map((keybinding) => ({
      keybinding,
      command: null,
    })),
  );
}
