// What code can change in a page with no MutationObserver hearing of it.
import { getOrMake } from '../../../runtime/base/memo.ts';
import type { Effects } from '../effects/effects.ts';
import { after, before } from '../effects/hooks.ts';
import type { Setting } from './marks.ts';
import type { Traces } from './traces.ts';

/** From now on, each such change is among the marks of the code that makes it. */
export function watchSettings(traces: Traces, effects: Effects): void {
  /** The setting is that of an element which outlasts a picture, or of the document. */
  function watch<Target extends Node>(
    { prototype }: { prototype: Target },
    names: string[],
    settingOf: (target: Target) => Setting,
  ): void {
    const settings = new WeakMap<Target, Setting>();
    for (const name of names)
      before(prototype, name, (_, target) => {
        if (traces.outlasts(target))
          traces.changerOf(target)?.keep(getOrMake(settings, target, settingOf));
      });
  }
  watch(Document, ['title'], property('title'));
  watch(HTMLInputElement, ['checked'], property('checked'));
  watch(HTMLInputElement, ['value'], property('value'));
  watch(HTMLTextAreaElement, ['value'], property('value'));
  watch(HTMLSelectElement, ['value', 'selectedIndex'], property('selectedIndex'));
  watch(HTMLElement, ['showPopover', 'togglePopover'], popoverOf);
  watch(HTMLDialogElement, ['showModal'], modalOf);

  const pixels = new WeakMap<CanvasRenderingContext2D, Setting>();
  after(HTMLCanvasElement.prototype, 'getContext', (_, canvas, context) => {
    if (context instanceof CanvasRenderingContext2D && traces.outlasts(canvas))
      traces.changerOf(canvas)?.keep(getOrMake(pixels, context, pixelsOf));
  });

  after(Element.prototype, 'animate', (_, element, result) => {
    const animation = result as Animation;
    const stays = traces.outlasts(element);
    const marks = stays ? traces.changerOf(element) : traces.authorOf(element);
    const setting = playOf(animation);
    marks?.keep(setting, () => halt(animation));
    // One that had just finished as it was halted still has its event to come.
    animation.addEventListener('finish', (event) => {
      if (!(animation.effect as KeyframeEffect | null)?.target) event.stopImmediatePropagation();
    });
    // Once it is over, it can only still show on an element that stays.
    for (const type of ['cancel', 'remove', ...(stays ? [] : ['finish'])])
      animation.addEventListener(type, () => marks?.release(setting));
  });

  // A library may add its styles only once, so only the viz's own count.
  const sheets = new WeakMap<CSSStyleSheet, Setting>();
  for (const name of ['replace', 'replaceSync'])
    before(CSSStyleSheet.prototype, name, (_, sheet) => {
      if (effects.isCalledByViz())
        traces.changerOf(document)?.keep(getOrMake(sheets, sheet, useOf));
    });
  after(CSSStyleSheet.prototype, 'insertRule', (_, sheet, index) => {
    if (!effects.isCalledByViz()) return;
    const [setting, remove] = ruleOf(sheet, index as number);
    traces.changerOf(document)?.keep(setting, remove);
  });
}

const property =
  (name: string) =>
  (target: Node): Setting =>
  () => {
    const value: unknown = Reflect.get(target, name);
    // A field for a file refuses to be given one.
    const isFixed = Reflect.get(target, 'type') === 'file';
    return () => {
      if (!isFixed && Reflect.get(target, name) !== value) Reflect.set(target, name, value);
    };
  };

const popoverOf =
  (element: HTMLElement): Setting =>
  () => {
    const isOpen = element.matches(':popover-open');
    return () => void (element.popover && element.isConnected && element.togglePopover(isOpen));
  };

const modalOf =
  (dialog: HTMLDialogElement): Setting =>
  () => {
    const isModal = dialog.matches(':modal');
    return () => {
      if (dialog.matches(':modal') === isModal || !dialog.isConnected) return;
      // Its attribute has been set already, and would make either call do nothing.
      dialog.open = !isModal;
      dialog[isModal ? 'showModal' : 'close']();
    };
  };

const pixelsOf =
  (context: CanvasRenderingContext2D): Setting =>
  () => {
    const { canvas } = context;
    const copy =
      canvas.width * canvas.height ? new OffscreenCanvas(canvas.width, canvas.height) : 0;
    if (copy) copy.getContext('2d')!.drawImage(canvas, 0, 0);
    const [transform, dash] = [context.getTransform(), context.getLineDash()];
    const styles = Object.keys(CanvasRenderingContext2D.prototype)
      .map((name) => [name, Reflect.get(context, name)])
      .filter(([name, value]) => name !== 'canvas' && typeof value !== 'function');
    return () => {
      context.reset();
      if (copy) context.drawImage(copy, 0, 0);
      Object.assign(context, Object.fromEntries(styles));
      context.setTransform(transform);
      context.setLineDash(dash);
    };
  };

const playOf =
  (animation: Animation): Setting =>
  () => {
    const effect = animation.effect as KeyframeEffect | null;
    const [target, isRunning] = [effect?.target, animation.playState === 'running'];
    return () => {
      if (target) effect!.target = target;
      if (isRunning) animation.play();
    };
  };

/** To cancel it would throw into the code that waits for its end. */
function halt(animation: Animation): void {
  if (animation.playState === 'running') animation.pause();
  if (animation.effect instanceof KeyframeEffect) animation.effect.target = null;
}

const useOf =
  (sheet: CSSStyleSheet): Setting =>
  () => {
    const at = document.adoptedStyleSheets.indexOf(sheet);
    return () => {
      const others = document.adoptedStyleSheets.filter((each) => each !== sheet);
      document.adoptedStyleSheets = at < 0 ? others : others.toSpliced(at, 0, sheet);
    };
  };

/** Gives the setting of a rule that has just been inserted, and the function that removes it. */
function ruleOf(sheet: CSSStyleSheet, index: number): [Setting, () => void] {
  let rule = sheet.cssRules[index]!;
  const remove = () => {
    const at = [...sheet.cssRules].indexOf(rule);
    if (at >= 0) sheet.deleteRule(at);
  };
  const insert = () => {
    const at = sheet.insertRule(rule.cssText, Math.min(index, sheet.cssRules.length));
    rule = sheet.cssRules[at]!;
  };
  return [() => (rule.parentStyleSheet ? insert : () => {}), remove];
}
