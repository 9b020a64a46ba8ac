declare module 'd3-geo' {
  /** In steradians. */
  export function geoArea(polygon: { type: 'Polygon'; coordinates: number[][][] }): number;
}
