/** What Plot's `plot.scale(name)` gives. */
export interface Scale {
  type: string;
  domain: unknown[];
  range: [number, number];
  apply(value: unknown): number;
  bandwidth?: number;
  step?: number;
  percent?: boolean;
}

export type AxisName = 'x' | 'y';

export const hasBands = ({ type }: Scale) => type === 'band' || type === 'point';

export const ascending = (a: number, b: number): [number, number] => (a < b ? [a, b] : [b, a]);

/** Sets where a box starts and ends along an axis, in pixels. */
export function place({ style }: HTMLElement, axis: AxisName, [start, end]: number[]): void {
  style[axis === 'x' ? 'left' : 'top'] = `${start}px`;
  style[axis === 'x' ? 'width' : 'height'] = `${end! - start!}px`;
}

/** How far a key moves along an axis, if it is one that moves. */
export function stepsFor({ key, shiftKey }: KeyboardEvent): number | undefined {
  const arrow = shiftKey ? 10 : 1;
  const steps: Partial<Record<string, number>> = {
    ArrowRight: arrow,
    ArrowUp: arrow,
    ArrowLeft: -arrow,
    ArrowDown: -arrow,
    PageUp: 10,
    PageDown: -10,
    Home: -Infinity,
    End: Infinity,
  };
  return steps[key];
}

export const clamp = (value: number, min: number, max: number) =>
  Math.max(min, Math.min(max, value));
