import { error, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { nearestPath } from '../../runtime/base/path.ts';
import type { Frame } from '../run/frame.ts';
import { emptyCharts } from './empty-charts.ts';
import { badGeometry } from './geometry.ts';

/** A page can do without a font or a stylesheet, and the lack of either has a warning already. */
const STYLE = /\.(css|woff2?|[ot]tf|eot)$/i;

/**
 * What is wrong with the picture that shows now, though nothing may have thrown.
 * @param files the paths of the viz's files
 */
export async function inspect(frame: Frame, files: string[]): Promise<Diagnostic[]> {
  const ofTiles = await Promise.all(frame.tiles?.().map((tile) => tile.start()?.inspect?.()) ?? []);
  const faults = [...failedRequests(frame, files), ...badGeometry(frame.stacks)];
  // Either of those would be why a chart is empty, and so may a reader's filter.
  const own = faults.length > 0 || frame.app.hasChoice ? faults : emptyCharts();
  return [...own, ...ofTiles.flatMap((each) => each ?? [])];
}

function failedRequests({ usedFiles, stacks }: Frame, files: string[]): Diagnostic[] {
  return [...usedFiles.misses].flatMap(([path, { paths, call }]) => {
    if (!call && STYLE.test(path)) return [];
    const near = nearestPath(paths, files);
    const hint = near ? ` Did you mean "${near}"?` : '';
    const message = `The viz asks for "${path}", and has no such file.${hint}`;
    return error('failed-request', message, stacks.callerIn(call?.stack));
  });
}
