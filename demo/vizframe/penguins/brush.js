import { brush as d3Brush, brushSelection } from 'd3';

// An area is { x: [low, high], y: [low, high] } in the data's units, so it outlasts a resize.

/** Whether a point is in the area. With no area, every point is. */
export function contains(area, x, y) {
  return !area || (area.x[0] <= x && x <= area.x[1] && area.y[0] <= y && y <= area.y[1]);
}

/** Shows `area` as a brush, and calls `onChange` when the reader drags or clears it. */
export function brush(group, { x, y, area, onChange }) {
  const toCorners = ({ x: [left, right], y: [low, high] }) => [
    [x(left), y(high)],
    [x(right), y(low)],
  ];
  const toArea = ([[left, top], [right, bottom]]) => ({
    x: [x.invert(left), x.invert(right)],
    y: [y.invert(bottom), y.invert(top)],
  });

  const behavior = d3Brush()
    .extent(toCorners({ x: x.domain(), y: y.domain() }))
    .on('brush end', ({ selection, sourceEvent }) => {
      if (sourceEvent) onChange(selection && toArea(selection));
    });
  group.call(behavior);

  // During a drag the brush is already in place, and moving it would disturb the gesture.
  const wanted = area ? toCorners(area) : null;
  const pixels = (corners) => String(corners?.flat().map(Math.round));
  if (pixels(wanted) !== pixels(brushSelection(group.node()))) group.call(behavior.move, wanted);
}
