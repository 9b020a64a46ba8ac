// The script of a reader's page. A tile has its board for a host, and any other page is its own.
import { Channel } from '../run/protocol/channel.ts';
import type { HostMethods } from '../run/protocol/messages.ts';
import { connect } from '../run/start.ts';
import { runAlone } from './alone.ts';
import { readReaderBoot } from './boot.ts';
import { keepOffline } from './offline.ts';
import { ReaderPage } from './reader-page.ts';

const boot = readReaderBoot();
if (boot.isTile) runInBoard();
else runAlone(boot, (port) => new ReaderPage(boot, new Channel<HostMethods>(port, {})));

function runInBoard(): void {
  keepOffline(boot);
  new ReaderPage(boot, connect<HostMethods>(boot.base, {})).run();
}
