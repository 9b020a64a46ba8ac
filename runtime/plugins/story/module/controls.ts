// Reads an input as plain data, and sets it from that.
import { isOrdinaryObject, strictlyEqual } from '../../../base/equal.ts';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const CONTROLS = 'select, textarea, input:not([type=file], [type=submit], [type=button])';

/** Where a cell does not get an element's `value`, by its type. */
const PROPERTIES = new Map([
  ['range', 'valueAsNumber'],
  ['number', 'valueAsNumber'],
  ['date', 'valueAsDate'],
  ['checkbox', 'checked'],
]);

const propertyOf = (input: Element) => PROPERTIES.get(Reflect.get(input, 'type')) ?? 'value';
const valueOf = (input: Element): unknown => Reflect.get(input, propertyOf(input));

const isBox = (control: Element): control is HTMLInputElement =>
  control.matches('[type=checkbox], [type=radio]');
const isChoice = (control: Element) => isBox(control) || control instanceof HTMLSelectElement;
const labelOf = (box: HTMLInputElement) => box.labels?.[0]?.textContent?.trim() || box.value;
const isPrimitive = (value: unknown) => value !== Object(value) && typeof value !== 'symbol';

function controlsOf(input: Element): Control[] {
  return input.matches(CONTROLS)
    ? [input as Control]
    : [...input.querySelectorAll<Control>(CONTROLS)];
}

/**
 * Its value, if a copy of that can set it. A choice among objects or functions, a search and a table
 * give what their controls show instead. Undefined if it has neither.
 */
export function read(input: Element): unknown {
  const value = valueOf(input);
  const controls = controlsOf(input);
  if (canCopy(value, input, controls) && hasSetter(input, propertyOf(input)))
    return structuredClone(value);
  const shown = controls.flatMap((control) => {
    if (control instanceof HTMLSelectElement)
      return Array.from(control.selectedOptions, ({ text }) => text);
    return isBox(control) ? (control.checked ? labelOf(control) : []) : control.value;
  });
  return controls.length === 0 ? undefined : shown.length === 1 ? shown[0] : shown;
}

/** A choice knows its options by their identity, which only a primitive keeps. */
function canCopy(value: unknown, input: Element, controls: Control[]): boolean {
  if (!controls.some(isChoice)) return isPlain(value);
  const isOneChoice = input instanceof HTMLFormElement && controls.every(isChoice);
  const parts = isOneChoice || !isOrdinaryObject(value) ? [value] : Object.values(value);
  const takesSeveral = controls.some((each) => each.matches('[type=checkbox], [multiple]'));
  return (takesSeveral ? parts.flat() : parts).every(isPrimitive);
}

/** Sets it to what `read` once gave. If it has no such choice, it is left as it was. */
export function write(input: Element, data: unknown): void {
  const before = read(input);
  if (strictlyEqual(before, data)) return;
  if (!trySetting(input, data)) trySetting(input, before);
  input.dispatchEvent(new Event('input', { bubbles: true }));
  // That is what a cell listens for, of a bare checkbox.
  if (isBox(input)) input.dispatchEvent(new Event('click'));
}

function trySetting(input: Element, data: unknown): boolean {
  const property = propertyOf(input);
  // A slider holds a number within its range.
  const hasTaken = () =>
    strictlyEqual(read(input), data) ||
    (typeof data === 'number' && !controlsOf(input).some(isChoice));
  try {
    if (hasSetter(input, property) && Reflect.set(input, property, data) && hasTaken()) return true;
  } catch {
    // It is not of the type that this input takes.
  }
  const texts = [data].flat();
  if (data === null || data === undefined) clearRadios(input);
  else if (texts.every((each) => typeof each === 'string')) show(controlsOf(input), texts);
  return strictlyEqual(read(input), data);
}

/** Neither a click nor the setter of `Inputs.radio` can do that. */
function clearRadios(input: Element): void {
  for (const radio of input.querySelectorAll<HTMLInputElement>('[type=radio]:checked')) {
    radio.checked = false;
    announce(radio);
  }
}

function announce(control: Control): void {
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}

/** Works the controls as a reader would. */
function show(controls: Control[], texts: string[]): void {
  const take = (text: string) =>
    texts.includes(text) && texts.splice(texts.indexOf(text), 1).length > 0;
  for (const control of controls) {
    if (isBox(control)) {
      if (control.checked !== take(labelOf(control))) control.click();
      continue;
    }
    if (control instanceof HTMLSelectElement) {
      const chosen = [...control.options].filter(({ text }) => take(text));
      for (const option of control.options) option.selected = chosen.includes(option);
    } else {
      control.value = texts.shift() ?? control.value;
    }
    announce(control);
  }
}

/** Rows are not plain: they are the story's data, and no choice of the reader's. */
function isPlain(value: unknown): boolean {
  const isSingle = (each: unknown): boolean =>
    isPrimitive(each) || each instanceof Date || (Array.isArray(each) && each.every(isSingle));
  return isOrdinaryObject(value) ? Object.values(value).every(isPlain) : isSingle(value);
}

/** To assign to any other property would change nothing on the screen. */
function hasSetter(object: object | null, name: string): boolean {
  if (!object) return false;
  const own = Object.getOwnPropertyDescriptor(object, name);
  return own ? !!own.set : hasSetter(Object.getPrototypeOf(object), name);
}
