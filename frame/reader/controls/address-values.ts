// The values of the controls in an address: after `controls=`, a JSON object by `property`.
import { isRecord, jsonValue } from '../../../runtime/base/syntax/json.ts';
import { readControls } from '../../../runtime/plugins/controls/controls.ts';
import type { Control, ControlValue } from '../../../runtime/plugins/controls/controls.ts';
import { couldRunInPage } from '../../../ui/sharing/state-link.ts';
import { isOwnParameter, readParameter } from '../address.ts';

export type Values = ReadonlyMap<string, ControlValue>;

export function textOf(values: Values): string | undefined {
  return values.size > 0 ? JSON.stringify(Object.fromEntries(values)) : undefined;
}

/** Those that a control could have given. Undefined if the address is damaged. */
export function linkedValues(config: string): { values: Values; isSafe: boolean } | undefined {
  const written = jsonValue(readParameter('controls') || '{}');
  if (!isRecord(written)) return undefined;
  const given = readControls(config)
    .controls.map((control) => ({ ...control, linked: written[control.property] as ControlValue }))
    .filter((control) => canBe(control, control.linked));
  const typed = given.filter(({ type }) => type !== 'dropdown').map(({ linked }) => linked);
  return {
    values: new Map(given.map(({ property, linked }) => [property, linked])),
    isSafe: isOwnParameter('controls') || !couldRunInPage(typed),
  };
}

function canBe(control: Control, value: ControlValue): boolean {
  if (control.type === 'dropdown') return control.options.includes(value);
  if (control.type === 'slider')
    return typeof value === 'number' && value >= control.min && value <= control.max;
  if (control.type === 'color') return typeof value === 'string' && CSS.supports('color', value);
  return typeof value === typeof control.value;
}
