import { geoArea } from 'd3-geo';
import { warning } from '../../base/diagnostic.ts';
import { isRecord, jsonValue } from '../../base/syntax/json.ts';
import type { TextTask } from '../../link/compile.ts';
import type { Loaded } from '../../link/loader.ts';

type Rings = [x: number, y: number][][];

/** No polygon is meant to cover more of the globe than this. The oceans cover 71%. */
const LARGEST_AREA = 0.8 * 4 * Math.PI;

/** Gives no code, only a warning if D3 would read polygons of the file inside out. */
export default function checkWinding({ text }: TextTask): Loaded {
  const polygons = polygonsIn(jsonValue(text)).filter(isRings);
  const isInDegrees = (rings: Rings) =>
    rings.every((ring) => ring.every(([x, y]) => Math.abs(x) < 361 && Math.abs(y) < 91));
  const isInsideOut = (coordinates: Rings) =>
    geoArea({ type: 'Polygon', coordinates }) > LARGEST_AREA;
  const count = polygons.every(isInDegrees) ? polygons.filter(isInsideOut).length : 0;
  if (count === 0) return { code: '' };
  const which =
    count < polygons.length ? `${count} of ${polygons.length} polygons` : 'the polygons';
  const message =
    `D3 will fill the whole globe around ${which} in this file. They run anticlockwise, as RFC 7946 says, and D3 needs them clockwise. ` +
    "Add import rewind from '@turf/rewind', and draw rewind(data, { reverse: true }).";
  return { code: '', diagnostics: [warning('geojson-winding', message)] };
}

function polygonsIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(polygonsIn);
  if (!isRecord(value)) return [];
  const { type, coordinates, features, geometry, geometries } = value;
  if (type === 'Polygon') return [coordinates];
  if (type === 'MultiPolygon') return Array.isArray(coordinates) ? coordinates : [];
  return polygonsIn(features ?? geometry ?? geometries);
}

function isRings(value: unknown): value is Rings {
  const isRing = (ring: unknown) => Array.isArray(ring) && ring.every(Array.isArray);
  return Array.isArray(value) && value.every(isRing);
}
