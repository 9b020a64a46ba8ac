import { error, type Diagnostic } from '../base/diagnostic.ts';
import { equal } from '../base/equal.ts';
import type { LinkedModule } from '../build/build.ts';
import { needId } from '../packages/needs.ts';
import { linkModule, type Node } from './module.ts';
import type { Environment, Request } from './plugin.ts';

/** The modules of a viz. Each is linked once, and again only when something that it read changes. */
export class Graph {
  readonly #env: Environment;
  #nodes = new Map<string, Node>();
  #stale = new Set<Node>();
  /** For each file's id, the nodes that read it. */
  #readers = new Map<string, Set<Node>>();

  constructor(env: Environment) {
    this.#env = env;
  }

  /** Marks what read the file for linking again, or everything if no file is given. */
  invalidate(read?: string): void {
    const nodes = read === undefined ? this.#nodes.values() : (this.#readers.get(read) ?? []);
    for (const node of nodes) this.#stale.add(node);
  }

  /**
   * All that the requests lead to, up to date. `needed` leaves out the modules that only a
   * computed import might lead to.
   */
  async reach(requests: Request[]): Promise<{ all: Node[]; needed: Node[] }> {
    const reached = new Map<string, Node>();
    await this.#walk(requests, reached);
    const needed = [...reached.values()];
    for (let from = needed; from.length > 0;) {
      const count = reached.size;
      await this.#walk(
        from.flatMap(({ job }) => job.guesses),
        reached,
      );
      from = count === reached.size ? [] : [...reached.values()].slice(count);
    }
    if (reached.size < this.#nodes.size) {
      for (const [id, node] of this.#nodes) if (!reached.has(id)) this.#forget(node);
    }
    return { all: reached.size > needed.length ? [...reached.values()] : needed, needed };
  }

  /**
   * Links what is stale, and returns those modules if the rest of the graph has no need to know:
   * they import and export what they did, and have nothing to report. That is so for most edits.
   */
  async patch(): Promise<LinkedModule[] | undefined> {
    const before = [...this.#stale];
    const after = await Promise.all(before.map(({ request }) => this.#link(request)));
    const isContained = (node: Node, index: number) =>
      !node.request.inWorker &&
      node.job.diagnostics.length + this.missingExports(node).length === 0 &&
      equal(outline(node), outline(before[index]!));
    return after.every(isContained) ? after.map(({ module }) => module) : undefined;
  }

  /** Reports each import of a name that its module does not export. */
  missingExports(node: Node): Diagnostic[] {
    const diagnostics = [];
    for (const { id, specifier, name, place } of node.wanted) {
      const exports = this.#nodes.get(id)?.exports;
      if (!exports || exports.includes(name)) continue;
      const near = exports.find((other) => other.toLowerCase() === name.toLowerCase());
      const hint = near ? ` Did you mean "${near}"?` : '';
      const what = name === 'default' ? 'default export' : `export "${name}"`;
      diagnostics.push(error('missing-export', `"${specifier}" has no ${what}.${hint}`, place()));
    }
    return diagnostics;
  }

  /** Goes level by level, so that what has to be linked in a level is linked side by side. */
  async #walk(requests: Request[], reached: Map<string, Node>): Promise<void> {
    while (requests.length > 0) {
      const outdated = new Map<string, Request>();
      for (const request of requests) {
        if (!this.#isCurrent(request)) outdated.set(request.id, request);
      }
      if (outdated.size > 0)
        await Promise.all([...outdated.values()].map((each) => this.#link(each)));

      const next: Request[] = [];
      for (const { id } of requests) {
        if (reached.has(id)) continue;
        const node = this.#nodes.get(id)!;
        reached.set(id, node);
        for (const request of node.job.requests) next.push(request);
      }
      requests = next;
    }
  }

  #isCurrent(request: Request): boolean {
    const node = this.#nodes.get(request.id);
    return !!node && !this.#stale.has(node) && hasSameSource(node.request, request);
  }

  async #link(request: Request): Promise<Node> {
    const node = await linkModule(this.#env, request);
    const old = this.#nodes.get(request.id);
    if (old) {
      this.#forget(old);
      if (equal(old.module, node.module)) node.module = old.module;
    }
    this.#nodes.set(request.id, node);
    for (const read of node.job.reads) {
      this.#readers.set(read, (this.#readers.get(read) ?? new Set<Node>()).add(node));
    }
    return node;
  }

  #forget(node: Node): void {
    this.#nodes.delete(node.request.id);
    this.#stale.delete(node);
    for (const read of node.job.reads) {
      // A load that has failed may have gone on reading since.
      const readers = this.#readers.get(read);
      readers?.delete(node);
      if (readers?.size === 0) this.#readers.delete(read);
    }
  }
}

function hasSameSource(a: Request, b: Request | undefined): boolean {
  if (a === b) return true;
  return (
    a.id === b?.id &&
    a.text === b.text &&
    a.generated === b.generated &&
    a.loaded?.code === b.loaded?.code &&
    (a.parts ?? []).every((part, at) => hasSameSource(part, b.parts?.[at]))
  );
}

/** All of a node that matters beyond its own module. */
function outline({ job, exports }: Node): unknown {
  const ids = (requests: Request[]) => requests.map(({ id }) => id);
  const packages = job.packages.map(({ need }) => needId(need));
  return [
    exports,
    job.isRouted,
    packages,
    ids(job.requests),
    ids(job.guesses),
    job.remotes,
    job.libraries,
    [...job.assets.keys()],
  ];
}
