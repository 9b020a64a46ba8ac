// Since version 6, MapLibre finds its worker beside its `import.meta.url`, and a CDN's build lies
// elsewhere. So it comes as the file that its makers publish.
import type { Plugin } from '../../link/plugin.ts';
import type { Bundle } from '../../packages/release.ts';

const BUNDLE: Bundle = { file: '/dist/maplibre-gl.mjs', paths: [''], hasNeighbours: true };

export const maplibre: Plugin = {
  name: 'maplibre',
  bundleOf: ({ name, version }) =>
    name === 'maplibre-gl' && parseInt(version, 10) >= 6 ? BUNDLE : undefined,
};
