// Runs in a reader's page that has a router, before the viz does. A static host has no page at a
// route's path, and a file or a srcdoc cannot have such a path at all. So the route is in the hash.
import type { FileAccess } from '../../run/files/requests.ts';
import type { Frame } from '../../run/frame.ts';
import { handleRouteLinks } from './links.ts';
import { lendLocation } from './location.ts';
import { Routes } from './routes.ts';

interface Hooks {
  frame: Frame;
  access: FileAccess;
  root?: string;
}

const { frame, access, root } = Reflect.get(window, '__vizframe') as Hooks;
const routes = new Routes(frame.modules.plan, access, !!root && location.protocol !== 'about:');

document.currentScript!.remove();
handleRouteLinks(routes, access);
if (!routes.isRoutersOwn) lendLocation(routes);
