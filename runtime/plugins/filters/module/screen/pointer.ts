// Turns presses on a chart into taps and drags.
import { Brush, type Grip } from './brush.ts';
import type { Picker } from './picker.ts';
import type { AxisName } from './scale.ts';

/** In pixels: how far a tap may slip, and how near to a handle is on it. */
const SLIP = 4;
const REACH = { mouse: 7, finger: 18 };

/**
 * @param area outlasts each drawing of the chart, so that it can keep the pointer
 * @param origin has the corner from which the chart's scales count
 */
export function followPointer(
  area: HTMLElement,
  origin: HTMLElement,
  controls: () => (Brush | Picker)[],
  onDrag: (isUnderWay: boolean) => void,
): void {
  const brushes = () => controls().filter((each) => each instanceof Brush);
  let press: { id: number; start: Record<AxisName, number>; grips: Grip[] } | undefined;
  let drags: ((at: Record<AxisName, number>) => void)[] | undefined;

  function pointOf({ clientX, clientY }: PointerEvent) {
    const { left, top } = origin.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** Outside a box on either axis, a press starts a new one. On one of its sides, only that moves. */
  function gripsAt(event: PointerEvent): Grip[] {
    const point = pointOf(event);
    const reach = event.pointerType === 'touch' ? REACH.finger : REACH.mouse;
    const grips = brushes().map((brush) => brush.gripAt(point[brush.axis], reach));
    return grips.includes(undefined) ? grips.map(() => undefined) : grips;
  }

  function onDown(event: PointerEvent) {
    const isOnControl = (event.target as Element).closest('a, button, input, select');
    if (event.button !== 0 || !event.isPrimary || isOnControl || controls().length === 0) return;
    // Plot would pin its tip.
    event.stopPropagation();
    area.setPointerCapture(event.pointerId);
    press = { id: event.pointerId, start: pointOf(event), grips: gripsAt(event) };
  }

  function onMove(event: PointerEvent) {
    const point = pointOf(event);
    if (press?.id !== event.pointerId) return void (area.style.cursor = cursorAt(event));
    const { start, grips } = press;
    const hasMoved = brushes().some(({ axis }) => Math.abs(point[axis] - start[axis]) > SLIP);
    if (!drags && !hasMoved) return;
    const isFirst = !drags;
    const isResizing = grips.some((grip) => typeof grip === 'number');
    drags ??= brushes().flatMap((brush, index) => {
      if (isResizing && grips[index] === 'whole') return [];
      const drag = brush.startDrag(start[brush.axis], grips[index]);
      return (at: typeof point) => drag(at[brush.axis]);
    });
    if (isFirst) onDrag(true);
    for (const drag of drags) drag(point);
  }

  function onEnd(event: PointerEvent) {
    if (press?.id !== event.pointerId) return;
    const { start } = press;
    const isTap = !drags && event.type === 'pointerup';
    // A finger that goes on to scroll the page would leave Plot's tip behind.
    if (!isTap) onDrag(false);
    press = drags = undefined;
    if (isTap) for (const control of controls()) control.tap(start[control.axis]);
  }

  function cursorAt(event: PointerEvent): string {
    const grips = gripsAt(event);
    const held = brushes().find((_, index) => typeof grips[index] === 'number');
    if (held) return held.axis === 'x' ? 'ew-resize' : 'ns-resize';
    if (grips.length > 0) return grips[0] === 'whole' ? 'grab' : 'crosshair';
    const point = pointOf(event);
    return controls().some((each) => 'has' in each && each.has(point[each.axis])) ? 'pointer' : '';
  }

  area.addEventListener('pointerdown', onDown, { capture: true });
  area.addEventListener('pointermove', onMove);
  area.addEventListener('pointerup', onEnd);
  area.addEventListener('pointercancel', onEnd);
}
