// Where no service worker answers, sends the addresses in tags and styles to where the files really are.
import { LOADING_ATTRIBUTES, replaceAddresses } from '../../../runtime/build/loading-attributes.ts';

type Rewrite = (text: string) => string;

const ADDRESSES = ['src', 'srcset', 'href', 'poster', 'data'];

/** @param bring gives a promise if the file at an address is not here yet */
export function redirectTags(
  redirect: Rewrite,
  redirectCss: Rewrite,
  bring: (url: string) => Promise<unknown> | undefined,
): void {
  const { attachShadow, setAttribute, setAttributeNS } = Element.prototype;
  const inStyle: Rewrite = (css) => (css.includes('url(') ? redirectCss(css) : css);
  /** For each element whose file is on its way, the arrival of that. */
  const awaited = new WeakMap<Element, Promise<unknown>>();

  /** Calls `set` with the value that the attribute needs, once there is one. */
  function rewrite(element: Element, name: string, value: unknown, set: (value: string) => void) {
    const text = String(value);
    if (name === 'style') return set(inStyle(text));
    if (!LOADING_ATTRIBUTES.get(element.localName)?.includes(name)) return set(text);
    function finish(): void {
      awaited.delete(element);
      set(replaceAddresses(name, text, redirect));
    }
    const coming = bring(text);
    if (!coming) return finish();
    awaited.set(element, coming);
    void coming.then(() => awaited.get(element) === coming && finish());
  }

  // An element starts to load as soon as it has an address, even outside the document.
  Element.prototype.setAttribute = function (name, value) {
    rewrite(this, name, value, (text) => setAttribute.call(this, name, text));
  };
  Element.prototype.setAttributeNS = function (namespace, name, value) {
    rewrite(this, name, value, (text) => setAttributeNS.call(this, namespace, name, text));
  };
  for (const { prototype } of [
    HTMLImageElement,
    HTMLMediaElement,
    HTMLVideoElement,
    HTMLSourceElement,
    HTMLScriptElement,
    HTMLLinkElement,
    HTMLIFrameElement,
  ])
    for (const name of ADDRESSES)
      aroundSetter(prototype, name, (element, value, set) => rewrite(element, name, value, set));
  window.Audio = new Proxy(Audio, {
    construct: (Native, [url]) =>
      url === undefined ? new Native() : new Native(redirect(String(url))),
  });

  if (window.SharedWorker)
    window.SharedWorker = new Proxy(SharedWorker, {
      construct: (Native, [url, options]) => new Native(redirect(String(url)), options),
    });
  if (window.Worklet) {
    const { addModule } = Worklet.prototype;
    Worklet.prototype.addModule = function (url, options) {
      return addModule.call(this, redirect(String(url)), options);
    };
  }

  window.FontFace = new Proxy(FontFace, {
    construct: (Native, [family, source, descriptors]) =>
      new Native(family, typeof source === 'string' ? redirectCss(source) : source, descriptors),
  });

  // Rules that come by these are in no element's text.
  for (const [{ prototype }, name] of [
    [CSSStyleSheet, 'insertRule'],
    [CSSStyleSheet, 'replace'],
    [CSSStyleSheet, 'replaceSync'],
    [CSSGroupingRule, 'insertRule'],
  ] as const) {
    const native = Reflect.get(prototype, name) as (...args: unknown[]) => unknown;
    Reflect.set(prototype, name, function (this: unknown, css: unknown, ...rest: unknown[]) {
      return native.call(this, inStyle(String(css)), ...rest);
    });
  }

  // Markup from the parser, and styles, are put right just after.
  function repair(element: Element): void {
    if (awaited.has(element)) return;
    for (const attribute of element.attributes)
      rewrite(element, attribute.name, attribute.value, (value) => {
        if (value !== attribute.value) attribute.value = value;
      });
    if (element.localName !== 'style') return;
    const css = redirectCss(element.textContent);
    if (css !== element.textContent) element.textContent = css;
  }

  const suspects = `${[...LOADING_ATTRIBUTES.keys()].join()},style,[style*="url("]`;
  function repairRecords(records: MutationRecord[]): void {
    for (const { target, addedNodes } of records) {
      if (target instanceof Element && target.matches(suspects)) repair(target);
      for (const node of addedNodes) {
        if (!(node instanceof Element)) continue;
        if (node.matches(suspects)) repair(node);
        if (node.firstElementChild) node.querySelectorAll(suspects).forEach(repair);
      }
    }
  }
  const observer = new MutationObserver(repairRecords);

  // An image asks for its file before an observer hears of it. A template's clones have its address.
  for (const { prototype } of [Element, ShadowRoot])
    aroundSetter(prototype, 'innerHTML', (element, value, set) => {
      set(value);
      const parent = element instanceof HTMLTemplateElement ? element.content : element;
      parent.querySelectorAll(suspects).forEach(repair);
    });
  const { insertAdjacentHTML } = Element.prototype;
  Element.prototype.insertAdjacentHTML = function (position, html) {
    insertAdjacentHTML.call(this, position, html);
    repairRecords(observer.takeRecords());
  };

  function watch<Root extends Node>(root: Root): Root {
    const attributeFilter = ['style', ...ADDRESSES];
    observer.observe(root, { subtree: true, childList: true, attributeFilter });
    return root;
  }
  watch(document);
  Element.prototype.attachShadow = function (init) {
    return watch(attachShadow.call(this, init));
  };
}

/** Has `around` called in the place of a setter, if the prototype itself has one of that name. */
function aroundSetter(
  prototype: object,
  name: string,
  around: (element: Element, value: unknown, set: (value: unknown) => void) => void,
): void {
  const { set, ...rest } = Object.getOwnPropertyDescriptor(prototype, name) ?? {};
  if (!set) return;
  Object.defineProperty(prototype, name, {
    ...rest,
    set(value) {
      around(this, value, set.bind(this));
    },
  });
}
