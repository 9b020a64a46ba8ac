import { mapValues } from '../base/dictionary.ts';
import { getOrMake } from '../base/memo.ts';
import { byStart } from '../base/syntax/splice.ts';
import { ROOT, type Build, type Edit, type LinkedModule, type Plan, type Shell } from './build.ts';

/**
 * Gives a function that makes a Build's addresses start with `base`. A part that is the same object
 * in two Builds is so in their results too, since that is how changes are found.
 */
export function placeAt(base: string): (build: Build) => Build {
  const place = (text: string) => text.split(ROOT).join(base);

  const placeOnce = oncePerObject((module: LinkedModule) => placeModule(module, base));

  const placePlan = oncePerObject((plan: Plan): Plan => ({
    ...plan,
    sheets: mapValues(plan.sheets, (sheet) => ({ ...sheet, css: place(sheet.css) })),
  }));

  const placeShell = oncePerObject(
    ({ after, aheadLength, copiesLength, ...rest }: Shell): Shell => ({
      ...rest,
      after: place(after),
      aheadLength: aheadLength && place(after.slice(0, aheadLength)).length,
      copiesLength: copiesLength && place(after.slice(0, copiesLength)).length,
    }),
  );

  const placeVariants = oncePerObject(
    (variants: Build['variants']) =>
      new Map(Array.from(variants, ([id, code]) => [id, place(code)])),
  );

  return (build) => {
    // Most modules hold no address, and copying the map would cost each edit of a large viz.
    let modules: Map<string, LinkedModule> | undefined;
    build.modules.forEach((module, id) => {
      const placed = placeOnce(module);
      if (placed !== module) (modules ??= new Map(build.modules)).set(id, placed);
    });
    const { plan, shell, variants } = build;
    return {
      ...build,
      modules: modules ?? build.modules,
      plan: placePlan(plan),
      shell: placeShell(shell),
      variants: placeVariants(variants),
    };
  };
}

export function placeModule(module: LinkedModule, base: string): LinkedModule {
  const { code, edits, css, lazy } = module;
  if (!code.includes(ROOT) && !css?.includes(ROOT)) return module;
  const place = (text: string) => text.split(ROOT).join(base);
  // The code itself stays, as positions in it lead back to the source.
  const placed = edits.map((edit) => ('text' in edit ? { ...edit, text: place(edit.text) } : edit));
  for (let start = code.indexOf(ROOT); start !== -1; start = code.indexOf(ROOT, start + 1)) {
    const covers = (edit: Edit) => edit.start <= start && start < edit.end;
    if (!edits.some(covers)) placed.push({ start, end: start + ROOT.length, text: base });
  }
  return {
    ...module,
    edits: placed.sort(byStart),
    css: css && place(css),
    lazy: mapValues(lazy, place),
  };
}

/** For code that is a file, which nothing will write over: has `expression` give the root as it runs. */
export function rootFrom(expression: string, code: string): string {
  return code.replaceAll(`"${ROOT}`, () => `${expression}+"`);
}

function oncePerObject<From extends object, To>(make: (from: From) => To): (from: From) => To {
  const made = new WeakMap<From, To>();
  return (from) => getOrMake(made, from, make);
}
