import { createServer, type IncomingMessage, type RequestListener } from 'node:http';
import type { Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Content } from '../runtime/base/content.ts';
import { vizError } from '../runtime/base/diagnostic.ts';
import { hashOf } from './hash.ts';

export type Response = ServerResponse<IncomingMessage>;

const DEFAULT_PORT = 5180;
const PORTS_TO_TRY = 20;
const SECOND_PORT_OFFSET = 100;

/** Answers with a body that the browser may keep, but must ask about each time. */
export function send(response: Response, type: string, body: Content): void {
  const etag = `"${hashOf(body)}"`;
  const isKnown = response.req.headers['if-none-match'] === etag;
  response.writeHead(isKnown ? 304 : 200, {
    'content-type': type,
    'cache-control': 'no-cache',
    etag,
  });
  response.end(isKnown ? undefined : body);
}

export function refuse(response: Response, status: number, reason: string): void {
  response.writeHead(status, { 'content-type': 'text/plain;charset=utf-8' }).end(reason);
}

export function redirect(response: Response, location: string): void {
  response.writeHead(302, { location }).end();
}

/** Listens on loopback alone, and gives the port. Without one, it takes the first that is free. */
export async function listen(listener: RequestListener, port?: number): Promise<number> {
  const candidates =
    port === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, i) => DEFAULT_PORT + i) : [port];
  for (const candidate of candidates) {
    try {
      return await listenOnBoth(listener, candidate);
    } catch (thrown) {
      if (!isTaken(thrown)) throw thrown;
    }
  }
  const message = `Port ${candidates[0]} is in use. Stop what is using it, or choose another with --port.`;
  throw vizError('port-taken', message);
}

/** Listens on one more port. It is the same after a restart if it can be, since open tabs go on using it. */
export function listenBeside(listener: RequestListener, port: number): Promise<number> {
  return listenOnBoth(listener, port + SECOND_PORT_OFFSET).catch(() => listenOnBoth(listener, 0));
}

/** `localhost` can mean ::1, where another program on the same port would get our requests. */
async function listenOnBoth(listener: RequestListener, wanted: number): Promise<number> {
  const server = await listenOn(createServer(listener), '127.0.0.1', wanted);
  const { port } = server.address() as AddressInfo;
  await listenOn(createServer(listener), '::1', port).catch((thrown: unknown) => {
    // Any other failure means a machine without IPv6.
    if (!isTaken(thrown)) return;
    server.close();
    throw thrown;
  });
  return port;
}

function listenOn(server: Server, host: string, port: number): Promise<Server> {
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, host, () => resolve(server));
  });
}

function isTaken(thrown: unknown): boolean {
  return (thrown as NodeJS.ErrnoException).code === 'EADDRINUSE';
}
