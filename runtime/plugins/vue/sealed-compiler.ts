// Vue's single-file components, by the compiler that the task names. It follows @vitejs/plugin-vue.
import { decode, encode } from '@jridgewell/sourcemap-codec';
import type * as Sfc from 'vue/compiler-sfc';
import { dataUrl, fingerprint } from '../../base/content.ts';
import { error, messageOf, type Diagnostic } from '../../base/diagnostic.ts';
import { once } from '../../base/lazy.ts';
import { blankComments } from '../../base/syntax/literals.ts';
import { treeText } from '../../base/syntax/tree-text.ts';
import type { FetchText } from '../../link/compile.ts';
import type { Loaded } from '../../link/loader.ts';
import { cssError } from '../css/css-error.ts';
import { HOT_RUNTIME } from '../hot-components/runtime.ts';
import { exportsOf } from '../loaders/tools.ts';
import type { VueTask } from './task.ts';
import { typeFiles } from './type-files.ts';

const COMPONENT = '_sfc_main';
const LANGUAGES = {
  template: /^html$/,
  script: /^[jt]sx?$/,
  style: /^(s?css|sass|less|postcss|pcss)$/,
};
const quote = JSON.stringify;
const compilers = once<typeof Sfc>();

/** Some lines of the module, and what is wrong with the block that they come from. */
interface Piece {
  code: string;
  mappings?: string;
  css?: string;
  diagnostics?: Diagnostic[];
}

interface Component {
  sfc: typeof Sfc;
  task: VueTask;
  descriptor: Sfc.SFCDescriptor;
  id: string;
}

export default async function compileVue(task: VueTask, fetchText: FetchText): Promise<Loaded> {
  const sfc = await compilers(task.tools[0], async () => start(await fetchText(task.tools[0])));
  const types = typeFiles(sfc, task);
  const { descriptor, errors } = sfc.parse(types.text, { filename: `/${task.path}` });
  const found = [...errors.map(templateError), ...unsupported(descriptor, task)];
  if (found.length > 0) return { code: '', diagnostics: found };

  const component = { sfc, task, descriptor, id: fingerprint(task.path) };
  const scriptFile = descriptor.script?.src && quote(descriptor.script.src);
  let block: Sfc.SFCScriptBlock | undefined;
  try {
    if (!scriptFile && (descriptor.script || descriptor.scriptSetup))
      block = sfc.compileScript(descriptor, {
        id: component.id,
        genDefaultAs: COMPONENT,
        fs: types.fs,
      });
  } catch (thrown) {
    return { code: '', diagnostics: [scriptError(thrown, descriptor)] };
  }
  const script = scriptFile
    ? { code: `import * as _file from ${scriptFile}; const ${COMPONENT} = { ..._file.default };` }
    : { code: declaring(sfc, block), mappings: block?.map?.mappings };
  const template = compileTemplate(component, block);
  const styles = await Promise.all(descriptor.styles.map((each) => compileStyle(component, each)));
  const exported = { code: exportComponent(component, [script, ...styles], template, block) };
  const loaded = join([script, template, ...styles, exported]);
  if (!block?.lang || block.lang === 'js' || loaded.diagnostics?.length) return loaded;
  const { default: compileScript } = await import('../script/compiler.ts');
  const { code, diagnostics } = compileScript({
    compiler: 'script',
    path: `${task.path}.${block.lang}`,
    text: loaded.code,
    configs: [],
    jsxSource: 'vue',
    reactIsGlobal: false,
  });
  return { ...loaded, code, diagnostics };
}

/** It is an ES module with one list of exports. A sealed realm of Node can import none. */
async function start(module: string): Promise<typeof Sfc> {
  const asCommonJs = module.replace(
    /^export \{(.*)\};?$/m,
    (_, list: string) => `module.exports = {${list.replace(/(\S+) as ([\w$]+)/g, '$2: $1')}};`,
  );
  try {
    // That of Vue 3.0 reads `process.env`.
    return exportsOf(`'use strict';var process = { env: {} };${asCommonJs}`) as typeof Sfc;
  } catch (thrown) {
    if (!(thrown instanceof EvalError)) throw thrown;
    // A Content-Security-Policy may allow only this.
    return import(dataUrl('text/javascript', `${module}\n//# sourceURL=vue-compiler.js`));
  }
}

/** The script, with its default export in a variable. Before Vue 3.3, that takes a step of its own. */
function declaring(sfc: typeof Sfc, block: Sfc.SFCScriptBlock | undefined): string {
  if (!block) return `const ${COMPONENT} = {};`;
  const { content, lang = '' } = block;
  if (content.includes(`const ${COMPONENT} =`)) return content;
  const syntax = { ts: ['typescript'], tsx: ['typescript', 'jsx'], jsx: ['jsx'] }[lang];
  return sfc.rewriteDefault(content, COMPONENT, syntax as Parameters<typeof sfc.rewriteDefault>[2]);
}

function unsupported(descriptor: Sfc.SFCDescriptor, { sources }: VueTask): Diagnostic[] {
  const { template, script, scriptSetup, styles } = descriptor;
  return [template, script, scriptSetup, ...styles].flatMap((block) => {
    if (!block) return [];
    const { type, lang, src, loc } = block;
    const place = { line: loc.start.line, column: 1 };
    if (lang && !LANGUAGES[type as keyof typeof LANGUAGES].test(lang)) {
      const message = `vizframe does not compile <${type} lang="${lang}">. Write the block without that language.`;
      return error('unknown-format', message, place);
    }
    const isMissing = src && type === 'template' && !Object.hasOwn(sources, src);
    return isMissing ? error('missing-file', `Cannot find "${src}".`, place) : [];
  });
}

function compileTemplate(
  { sfc, task, descriptor, id }: Component,
  script?: Sfc.SFCScriptBlock,
): Piece {
  const { template, filename, styles, slotted } = descriptor;
  if (!template) return { code: '' };
  const file = template.src ? task.sources[template.src] : undefined;
  const { code, map, errors } = sfc.compileTemplate({
    id,
    filename,
    slotted,
    ...(file
      ? { source: file.text }
      : { source: template.content, ast: template.ast, inMap: template.map }),
    scoped: styles.some(({ scoped }) => scoped),
    compilerOptions: {
      bindingMetadata: script?.bindings,
      expressionPlugins: script?.lang?.startsWith('ts') ? ['typescript'] : [],
      // To hoist, the compiler would evaluate the template's constants, here and not in the frame.
      hoistStatic: false,
    },
  });
  return {
    code: `${code.replace(/^export (function|const) render\b/m, '$1 _sfc_render')}\n${COMPONENT}.render = _sfc_render;`,
    mappings: file ? undefined : map?.mappings,
    diagnostics: errors.map((each) => ({ ...templateError(each), file: file?.path })),
  };
}

async function compileStyle(
  { sfc, task, descriptor, id }: Component,
  block: Sfc.SFCStyleBlock,
): Promise<Piece> {
  const { src, module, scoped, loc } = block;
  const file = src && (scoped || module) ? task.sources[src] : undefined;
  if (src && !file) return { code: `import ${quote(src)};` };
  let source = file?.text ?? block.content;
  let code = '';
  try {
    if (module) {
      const { scopeCss, objectOf } = await import('../css-modules/compiler.ts');
      const name = module === true ? '$style' : module;
      const { css, imports, names } = scopeCss(source, id + name);
      source = css;
      code = `${imports} (${COMPONENT}.__cssModules ??= {})[${quote(name)}] = ${objectOf(names)};`;
    }
    const result = sfc.compileStyle({
      source,
      scoped,
      filename: descriptor.filename,
      id: `data-v-${id}`,
    });
    if (result.errors[0]) throw result.errors[0];
    return { code, css: result.code };
  } catch (thrown) {
    return {
      code,
      diagnostics: [{ ...cssError(thrown, file ? 0 : loc.start.line - 1), file: file?.path }],
    };
  }
}

/** frame/edit/hot/vue.ts tells by the prints whether a change is to the template alone. */
function exportComponent(
  { task, descriptor, id }: Component,
  setUp: Piece[],
  template: Piece,
  script: Sfc.SFCScriptBlock | undefined,
): string {
  const isScoped = descriptor.styles.some(({ scoped }) => scoped);
  const fields = { __file: task.path, ...(isScoped && { __scopeId: `data-v-${id}` }) };
  const exported = `export default Object.assign(${COMPONENT}, ${quote(fields)});`;
  // The importers of other exports would keep the old ones.
  if (!task.isHot || /^\s*export\s+(?!type|interface)/m.test(setUp[0]!.code)) return exported;
  // White space has no part in the first: an edit of that must leave this code as it is.
  const characters = blankComments(setUp.map(({ code }) => code).join('\n')).replace(/\s+/g, '');
  const prints = {
    setUp: fingerprint(characters + treeText([script?.scriptAst, script?.scriptSetupAst])),
    template: fingerprint(template.code),
  };
  return `${exported}
    import $$runtime from '${HOT_RUNTIME}'; import * as $$vue from 'vue';
    $$runtime(import.meta, $$vue, ${COMPONENT}, ${quote(prints)});`;
}

function join(pieces: Piece[]): Loaded {
  const lines = pieces.flatMap(({ code, mappings = '' }) => {
    const mapped = decode(mappings);
    return code.split('\n').map((_, line) => mapped[line] ?? []);
  });
  return {
    code: pieces.map(({ code }) => code).join('\n'),
    css: pieces.flatMap(({ css }) => css ?? []).join('\n') || undefined,
    map: { mappings: encode(lines) },
    diagnostics: pieces.flatMap(({ diagnostics }) => diagnostics ?? []),
  };
}

function templateError(found: string | Error | Sfc.CompilerError): Diagnostic {
  const loc = typeof found === 'object' && 'loc' in found ? found.loc : undefined;
  const { line, column } = loc?.start ?? {};
  return error('syntax-error', messageOf(found), { line, column });
}

/** Its place is only in the excerpt that its message ends with. */
function scriptError(thrown: unknown, { script, scriptSetup }: Sfc.SFCDescriptor): Diagnostic {
  const text = messageOf(thrown);
  const message = text.replace(/^\[[^\]]*\] | \(\d+:\d+\)$|\n[^]*/gm, '');
  const [, line, indent] = /^(\d+) *\|.*\n *\| {2}( *)\^/m.exec(text) ?? [];
  const start = (scriptSetup ?? script)!.loc.start.line;
  return error('syntax-error', message, {
    line: Number(line ?? start),
    column: (indent?.length ?? 0) + 1,
  });
}
