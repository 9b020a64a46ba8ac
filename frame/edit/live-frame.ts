import type { Drawing } from '../run/app/drawing.ts';
import type { Boot } from '../run/boot.ts';
import { createFrame } from '../run/frame.ts';
import type { Instance } from '../run/modules/instance.ts';
import { Tables } from './data/tables.ts';
import { Effects } from './effects/effects.ts';
import { Leftovers } from './effects/leftovers.ts';
import { LibraryLoops } from './effects/library-loops.ts';
import { Observers } from './effects/observers.ts';
import type { Components } from './hot/components.ts';
import { LiveImporter } from './modules/live-importer.ts';
import { Memories } from './modules/memories.ts';
import { Versions } from './modules/versions.ts';
import type { Picture } from './picture/picture.ts';
import { Traces } from './picture/traces.ts';
import { PlaceKeeper } from './place/place.ts';
import type { LiveHost } from './protocol.ts';

/** A frame that also knows what it takes to swap an edit in. */
export type LiveFrame = ReturnType<typeof createLiveFrame>;

export function createLiveFrame(boot: Boot, host: LiveHost) {
  const modules = new Versions(boot);
  const importer = new LiveImporter(modules, host);
  const frame = createFrame(boot, host, modules, importer);
  const { app, activity, stacks } = frame;
  const effects = new Effects(activity, app, modules, stacks);
  return {
    ...frame,
    host,
    modules,
    importer,
    effects,
    leftovers: new Leftovers(effects),
    loops: new LibraryLoops(effects),
    observers: new Observers(effects),
    traces: new Traces(activity, app, modules, effects),
    place: new PlaceKeeper(frame),
    pictures: new Map<Drawing, Picture>(),
    tables: new Tables(),
    memories: new Memories(),
    components: new WeakMap<Instance, Components>(),
    /** For a module that has been parsed, the specifiers of the imports that it calls. */
    calledImports: new WeakMap<Instance, string[]>(),
  };
}
