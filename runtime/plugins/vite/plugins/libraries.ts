// Libraries of Vue components that plugins import for a project, after unplugin-vue-components' resolvers.
import { Imported, valueAt } from '../../configs/values.ts';

export interface ComponentLibrary {
  /** The module that exports all of its components. */
  from: string;
  /** Fits the name of a component. The group is the name that it is exported by. */
  names: RegExp;
  /** The sheets of all of its components. */
  css?: string;
  sass?: string;
  /** Its exports, by the name of the directive that each is. */
  directives?: Record<string, string>;
}

export const VUETIFY: ComponentLibrary = { from: 'vuetify/components', names: /^(V[A-Z].*)/ };

const BY_RESOLVER = new Map<string | undefined, ComponentLibrary>([
  [
    'ElementPlusResolver',
    {
      from: 'element-plus',
      names: /^(El[A-Z].*)/,
      css: 'element-plus/dist/index.css',
      sass: 'element-plus/theme-chalk/src/index.scss',
      directives: {
        loading: 'ElLoadingDirective',
        popover: 'ElPopoverDirective',
        'infinite-scroll': 'ElInfiniteScroll',
      },
    },
  ],
  ['AntDesignVueResolver', { from: 'ant-design-vue', names: /^A([A-Z].*)/ }],
  [
    'ArcoResolver',
    {
      from: '@arco-design/web-vue',
      names: /^A([A-Z].*)/,
      css: '@arco-design/web-vue/dist/arco.css',
    },
  ],
  ['NaiveUiResolver', { from: 'naive-ui', names: /^(N[A-Z].*)/ }],
  ['VantResolver', { from: 'vant', names: /^Van([A-Z].*)/, css: 'vant/lib/index.css' }],
  ['Vuetify3Resolver', VUETIFY],
]);

export function resolversIn(options: unknown): unknown[] {
  return [valueAt(options, 'resolvers') ?? []].flat(2);
}

/** The library of a call such as `ElementPlusResolver()`, with the sheet that its options ask for. */
export function libraryOf(resolver: unknown): ComponentLibrary | undefined {
  if (!(resolver instanceof Imported)) return undefined;
  const library = BY_RESOLVER.get(resolver.keys.at(-1));
  const style = valueAt(resolver.args[0], 'importStyle');
  if (style === false) return library && { ...library, css: undefined };
  return style === 'sass' && library?.sass ? { ...library, css: library.sass } : library;
}

export function librariesIn(options: unknown): ComponentLibrary[] {
  return resolversIn(options).flatMap((resolver) => libraryOf(resolver) ?? []);
}
