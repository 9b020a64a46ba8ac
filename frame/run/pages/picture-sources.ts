// What has to be kept from the start, for a picture to be taken later.
import type { FrameMethods } from '../protocol/messages.ts';

/** Under this key, a font that a script has made has its file. A font does not tell that. */
export const FONT_SOURCE = '__source';

export function keepFontSources(): void {
  window.FontFace = new Proxy(FontFace, {
    construct: (Native, args) =>
      Object.assign(Reflect.construct(Native, args), { [FONT_SOURCE]: args[1] }),
  });
  // WebKit forgets a font's own keys once no script holds it.
  const { fonts } = document;
  const { add } = fonts;
  let held: FontFace[] = [];
  fonts.add = (face) => {
    held = [...held.filter((each) => fonts.has(each)), face];
    return add.call(fonts, face);
  };
}

/** Under this key, an element has its shadow root, also a closed one. */
export const SHADOW_ROOT = '__shadowRoot';

export function keepShadowRoots(): void {
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function (init) {
    const value = attachShadow.call(this, init);
    Object.defineProperty(this, SHADOW_ROOT, { value, configurable: true });
    return value;
  };
}

/** D3 keeps under this key what an element stands for. */
export const DATUM = '__data__';

/** Under this key, a shape has the call that has set each attribute to `undefined`. */
export const UNSET = '__unset';

/** A D3 scale gives `undefined` for what is not a number, and D3 then removes the attribute. */
export function keepUnsetAttributes(): void {
  SVGGeometryElement.prototype.removeAttribute = function (name) {
    if (DATUM in this && /^(c?[xy][12]?|r|width|height)$/.test(name))
      Reflect.set(this, UNSET, { ...Reflect.get(this, UNSET), [name]: new Error() });
    Element.prototype.removeAttribute.call(this, name);
  };
}

/** This key marks a WebGPU canvas, which may read as empty once it has been shown. */
export const IS_WEBGPU = '__webgpu';

/**
 * A browser wipes a WebGL canvas as soon as it has shown it, so a scene that was drawn once could
 * not be read later. Every context keeps its pixels instead, and `wipe` does the wiping.
 */
export function keepWebGlPixels(use: FrameMethods['use']): void {
  const { prototype } = HTMLCanvasElement;
  const getContext = prototype.getContext as (kind: string, options?: object) => null;
  prototype.getContext = function (kind: string, options?: WebGLContextAttributes) {
    if (kind === 'webgpu') Reflect.set(this, IS_WEBGPU, true);
    if (!/webgl/.test(kind) || options?.preserveDrawingBuffer)
      return getContext.call(this, kind, options);
    const gl = getContext.call(this, kind, { ...options, preserveDrawingBuffer: true });
    if (gl) use('wipe', gl).catch(() => {});
    return gl;
  };
}
