// Vue's own hot update, with two changes: the components keep their variables, and a version that
// throws is taken back. This is a module of the viz's own, and only of one that is being edited.
import type * as Vue from 'vue';
import { contentsOf, keep, saveVariables } from './kept-state.ts';

type Render = (this: unknown, context: Vue.ComponentPublicInstance, ...rest: unknown[]) => unknown;

interface Component {
  __hmrId?: string;
  render?: Render;
  setup?(props: object, context: object): unknown;
  data?(this: unknown, self: unknown): object;
}

/** Fingerprints of the code. */
interface Prints {
  setUp: string;
  template: string;
}

/** A copy, as Vue writes each newer version over the first. */
interface Version extends Prints {
  imports?: string;
  component: Component;
}

interface Meta extends ImportMeta {
  /** The same for two versions of a module if all that they import is the same. */
  importsKey: string;
  hot: { accept(update: (next: { default: Component }) => Promise<void>): void };
}

/** Only Vue's development build has it. */
declare const __VUE_HMR_RUNTIME__:
  | {
      createRecord(id: string, component: Component): void;
      rerender(id: string, render: Render | undefined): void;
      reload(id: string, component: Component): void;
    }
  | undefined;

const versions = new WeakMap<Component, Version>();
/** By the component's address. */
const lastGood = new Map<string, Version>();
const failed = new Set<string>();
const apps = new Set<Vue.AppConfig>();
/** What the components have thrown. It is there only while a new version is tried. */
let errors: unknown[] | undefined;

export default function hotVue(
  { url, hot, importsKey }: Meta,
  vue: typeof Vue,
  own: Component,
  prints: Prints,
) {
  // The change then goes on to the importers.
  if (typeof __VUE_HMR_RUNTIME__ === 'undefined') return;
  const runtime = __VUE_HMR_RUNTIME__;
  own.__hmrId = url;
  if (own.render) own.render = guarded(vue, url, own.render);
  if (own.setup) own.setup = keeping(vue, url, own.setup);
  if (own.data) own.data = keepingData(vue, url, own.data);
  versions.set(own, { ...prints, imports: importsKey, component: { ...own } });
  if (!lastGood.has(url)) lastGood.set(url, versions.get(own)!);
  runtime.createRecord(url, own);

  hot.accept(async ({ default: component }) => {
    const good = lastGood.get(url)!;
    const next: Version = versions.get(component) ?? { component, setUp: '', template: '' };
    // If nothing has changed, a file that it has fetched is new.
    const isOfTemplate =
      next.setUp === good.setUp &&
      next.imports === good.imports &&
      (next.template !== good.template || failed.has(url));
    const restore = saveVariables();
    const show = async (version: Version) => {
      const thrown = await attempt(vue, () => {
        if (isOfTemplate) runtime.rerender(url, version.component.render);
        else runtime.reload(url, { ...version.component });
      });
      return thrown.length > 0 ? thrown : attempt(vue, restore);
    };
    const thrown = await show(next);
    failed[thrown.length > 0 ? 'add' : 'delete'](url);
    if (thrown.length === 0) return void lastGood.set(url, next);
    await show(good);
    throw thrown[0];
  });
}

/** Makes a change, lets Vue render, and gives what was thrown. */
async function attempt(vue: typeof Vue, change: () => void): Promise<unknown[]> {
  const thrown: unknown[] = (errors = []);
  const handlers = new Map(Array.from(apps, (app) => [app, app.errorHandler]));
  for (const app of apps) app.errorHandler = (error) => void thrown.push(error);
  try {
    change();
    await vue.nextTick();
  } catch (error) {
    thrown.push(error);
  }
  for (const [app, handler] of handlers) app.errorHandler = handler;
  errors = undefined;
  return thrown;
}

/** Vue would render nothing for a template that throws, and so unmount its children. */
function guarded(vue: typeof Vue, url: string, render: Render): Render {
  return function tried(context, ...rest) {
    apps.add(context.$.appContext.config);
    try {
      return render.call(this, context, ...rest);
    } catch (thrown) {
      const good = lastGood.get(url)!.component.render;
      if (!errors || !good || good === tried) throw thrown;
      errors.push(thrown);
      closeBlocks(vue);
      // What a template caches is its own.
      return good.call(this, context, [], ...rest.slice(1));
    }
  };
}

/** Those that a template has left open would collect every later node. Each has the one before in it. */
function closeBlocks({ createBlock }: typeof Vue): void {
  const close = () => Reflect.get(createBlock('div'), 'dynamicChildren') as unknown[] | null;
  close();
  while (close()?.length);
}

function keeping(vue: typeof Vue, url: string, setup: NonNullable<Component['setup']>) {
  return (props: object, context: object) => {
    apps.add(vue.getCurrentInstance()!.appContext.config);
    const result = setup(props, context);
    for (const [name, value] of Object.entries(result ?? {})) {
      const variable = variableFor(vue, value);
      if (variable) vue.onBeforeUnmount(keep(`${url} ${name}`, variable));
    }
    return result;
  };
}

function keepingData(vue: typeof Vue, url: string, data: NonNullable<Component['data']>) {
  return (self: unknown) => {
    const result = data.call(self, self);
    for (const [name, ref] of Object.entries(vue.toRefs(vue.reactive(result))))
      vue.onBeforeUnmount(keep(`${url} ${name}`, variableFor(vue, ref)!));
    return result;
  };
}

function variableFor({ isReactive, isReadonly, isRef }: typeof Vue, value: unknown) {
  if (isReadonly(value)) return undefined;
  if (isRef(value)) {
    const isComputed = 'effect' in value;
    const set = (next: unknown) => void (value.value = next);
    return isComputed ? undefined : { get: () => value.value, set };
  }
  const isPlain = Array.isArray(value) || value?.constructor === Object;
  return isPlain && isReactive(value) ? contentsOf(value as unknown[]) : undefined;
}
