import type { Splice } from '../../../runtime/base/syntax/splice.ts';
import type { LinkedModule } from '../../../runtime/build/build.ts';
import { filled, lastStatement, specifierOf, splicesFor } from '../../../runtime/build/finish.ts';

export type Namespace = Record<string, unknown>;

/** How a module's code names another that it imports statically. */
export function specifiersFor({ code, edits }: LinkedModule, id: string): string[] {
  return edits.flatMap((edit) =>
    'id' in edit && edit.id === id ? code.slice(edit.start + 1, edit.end - 1) : [],
  );
}

/** One version of a module, as the browser knows it. A browser never forgets one. */
export class Instance {
  /** What other modules import it by. */
  specifier: string;
  /** What the frame wrote into the module's code. */
  splices: Splice[] = [];
  /** The instances that it imports statically, by id. */
  readonly imports = new Map<string, Instance>();
  /** What it names in place of some of those. See stand-ins.ts and `facade`. */
  readonly standIns = new Map<string, Instance | undefined>();
  /** The ids of the modules that have loaded it with `import()`. */
  readonly askedBy = new Set<string>();
  /** What it gave `import.meta.hot.accept`. For its own id, it accepts changes to itself. */
  readonly accepts: { ids: string[]; callback(modules: (Namespace | undefined)[]): unknown }[] = [];
  /** What it gave `import.meta.hot.dispose`. */
  readonly disposers: (() => void)[] = [];
  /** What ends with it: its timers, its listeners and so on. */
  readonly endings = new Set<() => void>();
  /** More for its `import.meta`. */
  meta?: object;
  /** What a page imports in its place, to call its `main` through. See page-mains.ts. */
  facade?: Instance;
  hasBegun = false;
  hasRun = false;
  retired = false;

  /** @param name what the debugger and stack traces call it */
  constructor(
    readonly module: LinkedModule,
    readonly serial: number,
    readonly name: string,
  ) {
    this.specifier = specifierOf(serial);
  }

  get id(): string {
    return this.module.id;
  }

  /** This instance and those that its static imports lead to, until there are `enough`. */
  reach(enough = Infinity): Set<Instance> {
    const reached = new Set<Instance>([this]);
    for (const { imports } of reached) {
      if (reached.size < enough) for (const each of imports.values()) reached.add(each);
    }
    return reached;
  }

  /** The finished code. The specifiers of its imports must be settled. */
  code(): string {
    const specifierFor = (id: string) => (this.standIns.get(id) ?? this.imports.get(id)!).specifier;
    this.splices = splicesFor(this.module, this.serial, specifierFor);
    return `${this.filledCode()}${lastStatement(this.serial)}\n//# sourceURL=${this.name}`;
  }

  /** Whether it has said, by way of `import.meta.hot`, how it is to be replaced. */
  get handlesSwaps(): boolean {
    return this.accepts.length + this.disposers.length > 0;
  }

  filledCode(): string {
    return filled(this.module, this.splices);
  }

  /** Ends all that it started. */
  retire(): void {
    this.retired = true;
    this.dispose();
    for (const end of this.endings) end();
    this.endings.clear();
    this.accepts.length = 0;
  }

  dispose(): void {
    for (const dispose of this.disposers.splice(0)) {
      try {
        dispose();
      } catch (thrown) {
        reportError(thrown);
      }
    }
  }
}
