// Turns what goes wrong in the frame into diagnostics for the page.
import {
  codeOf,
  error,
  warning,
  type Diagnostic,
  type Place,
} from '../../runtime/diagnostics/diagnostic.ts';
import { decodePath } from '../../runtime/files/path.ts';
import { packageAt } from '../../runtime/packages/sources.ts';
import { base, host, later } from '../boot.ts';
import { instanceAt, instances, type Instance } from '../modules/instance.ts';
import { latest } from '../modules/modules.ts';
import { importer } from '../modules/urls.ts';
import { preview, textOf } from './preview.ts';
import { placeIn, placeOf, sourceStack } from './stack.ts';

const ERRORS_PER_SECOND = 50;

const logError = console.error;
const reported = new WeakSet<object>();
let recent = 0;

/** How many errors there have been. */
export let errorCount = 0;

/** The packages that did not load. The browser will not try them again in this document. */
export const failedUrls = new Set<string>();

function send(diagnostic: Diagnostic): void {
  if (diagnostic.severity === 'error') errorCount++;
  if (recent++ === 0) later(() => (recent = 0), 1000);
  if (recent <= ERRORS_PER_SECOND) host?.tell('error', diagnostic);
}

/** Lets errors through again, so that a flood from old code does not hide those of an edit. */
export function expectErrors(): void {
  recent = Math.min(recent, 1);
}

/** Replaces the addresses of modules in a browser's message by their paths. */
function withPaths(message: string): string {
  return message
    .replace(/vizframe:(\d+)/g, (text, serial) => instances[serial]?.id ?? text)
    .replace(/blob:[^\s'"]+/g, (url) => instanceAt.get(url)?.id ?? url)
    .replace(/data:text\/javascript[^]*/, 'a module of the viz')
    .replaceAll(base, '');
}

function diagnose(thrown: unknown, code: string, fallback?: Place): Diagnostic {
  if (!(thrown instanceof Error))
    return error(code, `Uncaught ${textOf([preview(thrown)])}`, fallback);
  const { name, message, stack = '' } = thrown;
  // A plugin's error can say where it is itself, in a language that the browser does not run.
  const { place } = thrown as { place?: Place };
  if (typeof place?.file === 'string')
    return { ...error(code, `${name}: ${message}`, place), stack };
  const inStack = placeIn(stack);
  // A module that does not parse has no call of its own in the stack.
  const isSyntax = name === 'SyntaxError' && !inStack;
  if (isSyntax)
    code = /export named|provide an export|binding name/.test(message)
      ? 'missing-export'
      : 'syntax-error';
  const own = codeOf(thrown);
  return {
    ...error(
      own ?? code,
      withPaths(own ? message : `${name}: ${message}`).slice(0, 10_000),
      inStack ?? fallback,
    ),
    stack: withPaths(sourceStack(stack)).slice(0, 10_000),
  };
}

function sendOnce(thrown: unknown, code: string, fallback?: Place): void {
  if (typeof thrown === 'object' && thrown) {
    if (reported.has(thrown)) return;
    reported.add(thrown);
  }
  send(diagnose(thrown, code, fallback));
}

let reporting: { thrown: unknown; fallback: Place } | undefined;

/** Reports an error that the frame caught. `fallback` serves if the error has no place. */
export function report(thrown: unknown, fallback: Place = {}): void {
  logError(thrown);
  // Only an error event says where a syntax error is, in every browser.
  reporting = { thrown, fallback };
  reportError(thrown);
  reporting = undefined;
}

/** Reports why a module did not load, and names the package if one is the cause. */
export async function reportImport(thrown: unknown, instance: Instance): Promise<void> {
  const mayBePackage = thrown instanceof Error && !placeIn(thrown.stack);
  const failures = mayBePackage ? await failedPackages(instance) : [];
  if (failures.length > 0) failures.forEach(send);
  else report(thrown, { file: instance.module.file });
}

async function failedPackages(root: Instance): Promise<Diagnostic[]> {
  // A package behind a generated module is reported at the import of that module.
  const packages = new Map(
    [...root.reach()].flatMap(({ module }) => module.packages).map((each) => [each.url, each]),
  );
  const failures: Diagnostic[] = [];
  for (const { specifier, url, place } of packages.values()) {
    await importer.load(url).catch((cause: unknown) => {
      failedUrls.add(url);
      const name = specifier === url ? (packageAt(url)?.name ?? url) : specifier;
      const what = /^@[^/]+\/[^/]+$/.test(name)
        ? `"${name}" as a viz, or as a package`
        : `the package "${name}"`;
      const why =
        cause instanceof Error && !/fetch|load/i.test(cause.message) ? ` ${cause.message}` : '';
      failures.push(error('package-failed', `Cannot load ${what} from ${url}.${why}`, place));
    });
  }
  return failures;
}

function onFailedTag(tag: HTMLScriptElement | HTMLLinkElement): void {
  const isScript = tag instanceof HTMLScriptElement;
  const url = isScript ? tag.src : tag.rel === 'stylesheet' && tag.href;
  if (!url) return;
  if (isScript) failedUrls.add(url);
  const name = latest.plan.libraries.find((each) => each.url === url)?.name ?? packageAt(url)?.name;
  const what = name ? `the package "${name}" from ${url}` : decodePath(url.replace(base, ''));
  // A page can do without a font's stylesheet or an analytics script.
  send(
    (isScript && name ? error : warning)(
      name ? 'package-failed' : 'load-failed',
      `Cannot load ${what}.`,
    ),
  );
}

export function reportErrors(): void {
  addEventListener(
    'error',
    (event) => {
      const { target, filename: url, lineno: line, colno: column, message } = event;
      if (target instanceof HTMLScriptElement || target instanceof HTMLLinkElement)
        return onFailedTag(target);
      // The second is a notice that the observer will be called in the next frame.
      if (target !== window || message.startsWith('ResizeObserver loop')) return;
      if (reporting) {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
      // In a sandboxed frame, Safari can leave the error out of its event.
      const thrown = reporting ? reporting.thrown : (event.error ?? message);
      sendOnce(thrown, 'runtime-error', placeOf({ url, line, column }) ?? reporting?.fallback);
    },
    true,
  );
  addEventListener('unhandledrejection', ({ reason }) => sendOnce(reason, 'unhandled-rejection'));
}
