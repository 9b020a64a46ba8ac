import type { Tool } from './detect.ts';
import { Obstacle, type Setup, type Source } from './setup.ts';
import { createReactApp } from './tools/create-react-app.ts';
import { parcel } from './tools/parcel.ts';

/** Each throws an `Obstacle` if it cannot tell. Those that read a config need a parser. */
const READERS: Record<Tool, (source: Source) => Promise<Setup>> = {
  'Create React App': createReactApp,
  Parcel: parcel,
  Snowpack: async (source) => (await import('./tools/snowpack.ts')).snowpack(source),
  webpack: async (source) => (await import('./tools/webpack.ts')).webpack(source),
};

export async function readSetup(source: Source): Promise<Setup | Obstacle> {
  try {
    return await READERS[source.tool](source);
  } catch (thrown) {
    if (thrown instanceof Obstacle) return thrown;
    throw thrown;
  }
}
