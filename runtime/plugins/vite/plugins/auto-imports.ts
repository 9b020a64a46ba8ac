// Names that a module uses and does not import, as unplugin-auto-import supplies them.
import { textOf } from '../../../base/content.ts';
import { warning, type Diagnostic } from '../../../base/diagnostic.ts';
import { joinPath, relativePath } from '../../../base/path.ts';
import { isMarkup, isScript } from '../../../base/source-kinds.ts';
import type { Job } from '../../../link/plugin.ts';
import type { VizFiles } from '../../../link/viz-files.ts';
import { isPlain, textsIn } from '../../configs/values.ts';
import type { PluginOptions } from '../plugins.ts';
import type { Settings } from '../settings.ts';
import { librariesIn } from './libraries.ts';

const PLUGIN = 'unplugin-auto-import';

const ROUTER_HOOKS =
  'useHref useLocation useNavigate useOutlet useOutletContext useParams useRoutes';

/** The exports that a name in the option `imports` stands for. */
const PRESETS = new Map([
  [
    'vue',
    `computed createApp customRef defineAsyncComponent defineComponent effectScope getCurrentInstance
    getCurrentScope h inject isProxy isReactive isReadonly isRef isShallow markRaw nextTick onActivated
    onBeforeMount onBeforeUnmount onBeforeUpdate onDeactivated onErrorCaptured onMounted
    onRenderTracked onRenderTriggered onScopeDispose onUnmounted onUpdated onWatcherCleanup provide
    reactive readonly ref resolveComponent shallowReactive shallowReadonly shallowRef toRaw toRef
    toRefs toValue triggerRef unref useAttrs useCssModule useCssVars useId useModel useSlots
    useTemplateRef watch watchEffect watchPostEffect watchSyncEffect`,
  ],
  ['vue-router', 'onBeforeRouteLeave onBeforeRouteUpdate useLink useRoute useRouter'],
  ['vue-i18n', 'useI18n'],
  [
    'pinia',
    `acceptHMRUpdate createPinia defineStore getActivePinia mapActions mapGetters mapState mapStores
    mapWritableState setActivePinia storeToRefs`,
  ],
  ['vuex', 'createStore mapActions mapGetters mapMutations mapState useStore'],
  [
    'react',
    `createRef forwardRef lazy memo startTransition useCallback useContext useDeferredValue useEffect
    useId useImperativeHandle useLayoutEffect useMemo useReducer useRef useState
    useSyncExternalStore useTransition`,
  ],
  ['react-router', ROUTER_HOOKS],
  ['react-router-dom', `${ROUTER_HOOKS} useSearchParams Link NavLink Navigate Outlet Route Routes`],
]);

/** A line of the file of types that the plugin writes: `const ref: typeof import('vue')['ref']`. */
const DECLARATION = /^\s*const ([\w$]+): typeof import\(['"]([^'"]+)['"]\)(?:\[['"]|\.)?([\w$]*)/gm;

/** By the name that code uses. `from` starts with a slash for a file of the project. */
type Offers = Map<string, { from: string; exported: string }>;

export async function withImports(job: Job, path: string, code: string, settings: Settings) {
  const options = settings.plugins.get(PLUGIN);
  if (!options || !(isScript(path) || isMarkup(path))) return code;
  const offers = offersOf(job, options, settings.root);
  // Other libraries' names, such as Button, are too plain to take for theirs.
  const elementPlus = librariesIn(options).find(({ from }) => from === 'element-plus');
  const { undeclaredNames } = await import('../../../base/syntax/parser.ts');
  const added = undeclaredNames(code).flatMap((name) => {
    if (elementPlus?.names.test(name)) {
      const sheet = elementPlus.css ? `import "${elementPlus.css}";` : '';
      return `import { ${name} } from "element-plus"; ${sheet}`;
    }
    const { from, exported } = offers.get(name) ?? {};
    if (!from) return [];
    const specifier = from.startsWith('/') ? relativePath(path, from.slice(1)) : from;
    const clause = exported === '*' ? `* as ${name}` : `{ ${exported} as ${name} }`;
    return `import ${clause} from ${JSON.stringify(specifier)};`;
  });
  return added.length > 0 ? `${code}\n;${added.join('\n')}` : code;
}

function offersOf(job: Job, options: PluginOptions, root: string): Offers {
  const offers: Offers = new Map();
  const offer = (from: string, exported: string, name = exported) =>
    offers.set(name, { from, exported });

  const typesPath = typesPathOf(options, root);
  const types = job.viz.peek(typesPath, job.reads);
  for (const [, name, from = '', exported] of textOf(types ?? '').matchAll(DECLARATION)) {
    const specifier = from.startsWith('.') ? `/${joinPath(typesPath, from)}` : from;
    offer(specifier, exported || '*', name);
  }

  for (const entry of [options.imports ?? []].flat()) {
    if (typeof entry === 'string') {
      for (const name of PRESETS.get(entry)?.split(/\s+/) ?? []) offer(entry, name);
    } else if (isPlain(entry) && !entry.type) {
      const lists = typeof entry.from === 'string' ? { [entry.from]: entry.imports } : entry;
      for (const [from, list] of Object.entries(lists)) {
        for (const [exported, name] of [list].flat().map(textsIn))
          if (exported) offer(from, exported, name);
      }
    }
  }
  return offers;
}

/** Names the sources whose exports only the plugin's file of types could tell, if that is missing. */
export function checkAutoImports({ files }: VizFiles, { plugins, root }: Settings): Diagnostic[] {
  const options = plugins.get(PLUGIN) ?? {};
  const typesPath = typesPathOf(options, root);
  const presets = textsIn(options.imports).filter((name) => !PRESETS.has(name));
  const unknown = [...presets, ...textsIn(options.dirs)];
  if (unknown.length === 0 || files.has(typesPath)) return [];
  const message =
    `Cannot tell what ${PLUGIN} takes from ${unknown.join(', ')}. ` +
    `Import those names, or run Vite once to write ${typesPath}.`;
  return [warning('unread-setting', message)];
}

function typesPathOf({ dts }: PluginOptions, root: string): string {
  return joinPath(root, typeof dts === 'string' ? dts : 'auto-imports.d.ts') ?? '';
}
