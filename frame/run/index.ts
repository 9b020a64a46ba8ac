// The frame's script for a page that is only played.
import { readBoot } from './boot.ts';
import { createFrame } from './frame.ts';
import { FramedPage } from './pages/framed-page.ts';
import type { Host } from './protocol/messages.ts';
import { start } from './start.ts';

const boot = readBoot();
start(boot, (host: Host) => new FramedPage(createFrame(boot, host), boot));
