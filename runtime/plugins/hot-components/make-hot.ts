import type { Program } from 'acorn';
import MagicString from 'magic-string';
import { exportsIn } from '../../base/syntax/exports.ts';
import { read } from '../../base/syntax/parser.ts';
import type { Job } from '../../link/plugin.ts';
import { calledImports, componentsIn } from './components.ts';
import { addRuntime, HOT_RUNTIME } from './runtime.ts';

const FRAMEWORK = /(?:^|\/)\*?(p?react)(?:[@/?]|$)/;

const quote = JSON.stringify;

/** The code, with its lines where they were. frame/edit/hot/components.ts says what it hands over. */
export async function makeHot(job: Job, id: string, code: string): Promise<string> {
  let program: Program;
  try {
    program = read(code, 'module');
  } catch {
    return code;
  }
  const components = componentsIn(program, code);
  const calls = `\n;import.meta.calledImports = ${quote(calledImports(program))};`;
  if (components.length === 0 || !(await findRuntime(job, program, code))) return code + calls;

  const edited = new MagicString(code);
  const list = components.map(({ name, node, signature, customHooks }) => {
    if (name === 'default') edited.appendLeft(node.start, '$$default = ').appendLeft(node.end, ';');
    const type = name === 'default' ? '$$default' : name;
    return `{ type: ${type}, id: ${quote(`${id} ${name}`)}, signature: ${quote(signature)}, customHooks: () => [${customHooks.join()}] }`;
  });
  const exports = exportsIn(program);
  const renders = (local?: string) =>
    components.some((each) => each.name === local && each.renders);
  const isBoundary = exports.length > 0 && exports.every(([, local]) => renders(local));
  return edited
    .append(`${calls}import $$runtime from ${quote(HOT_RUNTIME)}; var $$default;`)
    .append(`import.meta.components = $$runtime([${list.join()}],`)
    .append(`${quote(isBoundary ? exports.flat() : undefined)});`)
    .toString();
}

/** Gives the job the runtime for the framework that the module uses, if it uses one. */
async function findRuntime(job: Job, { body }: Program, code: string): Promise<boolean> {
  const { env } = job;
  const imports = body.flatMap((node) =>
    node.type === 'ImportDeclaration' ? `${node.source.value}` : [],
  );
  const used = imports.filter((each) => !/^[./]/.test(each) && FRAMEWORK.test(each));
  const framework = used.some((each) => FRAMEWORK.exec(each)![1] === 'preact') ? 'preact' : 'react';
  if (used.length === 0 && !/\bReact\./.test(code)) return false;

  let generated = await env.hotRuntime!(framework);
  let name: string = framework;
  // Preact's runtime hooks into the viz's own copy, which an address may name.
  if (framework === 'preact' && used.every((each) => /^https?:/.test(each))) {
    const url = used.find((each) => /\/preact(@[^/]*)?$/.test(each));
    if (!url) return false;
    generated = generated.replaceAll('"preact"', quote(env.addresses.locate(url)));
    name = encodeURIComponent(url);
  }
  addRuntime(job, name, generated);
  return true;
}
