// Who gets the installed packages under `dev`. They must be open to every origin, since an inline
// frame has none, so it is the path that says who is asking.
import { randomUUID } from 'node:crypto';
import type { Response } from '../http.ts';
import { PackageServer } from '../packages/server.ts';

export class DevPackages {
  /** The path for trusted vizzes. They can read it, so its secret must not be the key. */
  readonly root: string;
  readonly #servers = new Set<PackageServer>();

  constructor(
    secret: string,
    private readonly folderOf: (viz: string) => string,
    private readonly mirror: string | undefined,
  ) {
    this.root = this.#open(secret).root;
    // For sealed code: it has nothing installed, and only leads to the CDNs or their stand-in.
    this.#servers.add(
      new PackageServer(
        '/cdn/',
        () => undefined,
        mirror,
        () => {},
      ),
    );
  }

  serverAt(url: string): PackageServer | undefined {
    return [...this.#servers].find(({ root }) => url.startsWith(root));
  }

  /** Answers with a path that works until the answer is closed, for a page that will be passed on. */
  lend(response: Response): void {
    const server = this.#open(randomUUID());
    response.once('close', () => this.#servers.delete(server));
    response.writeHead(200, { 'content-type': 'text/plain', location: server.root }).write('\n');
  }

  #open(secret: string): PackageServer {
    const server = new PackageServer(`/packages/${secret}/`, this.folderOf, this.mirror);
    this.#servers.add(server);
    return server;
  }
}
