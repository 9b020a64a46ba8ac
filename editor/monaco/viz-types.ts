// What the code editor knows of a viz's surroundings. It is read there, and by no build.
// Each doc comment is the key of its text in ../texts/.
/* oxlint-disable no-explicit-any, no-unused-vars -- these are globals for untyped code */

interface VizMainOptions<State = Record<string, any>> {
  /** api.state */
  state: State;
  /** api.setState */
  setState(next: ((old: State) => State) | State): void;
  /** api.writeFile */
  writeFile(path: string, content: string | Uint8Array): void;
}

interface ImportMetaEnv {
  [name: string]: any;
}

interface ImportMeta {
  /** api.env */
  readonly env: ImportMetaEnv;
  /** api.glob */
  glob<_Module>(patterns: string | string[], options?: object): Record<string, any>;
  hot?: {
    /** api.data */
    data: Record<string, any>;
    /** api.accept */
    accept(callback?: (module: any) => void): void;
    /** api.dispose */
    dispose(callback: (data: Record<string, any>) => void): void;
  };
}

declare module 'vizframe' {
  export type MainOptions<State = Record<string, any>> = VizMainOptions<State>;
}

declare module 'vizframe/helpers' {
  /** api.log */
  export function log<Value>(value: Value, ...more: unknown[]): Value;
  /** api.perf */
  export function perf<Result>(task: () => Result, options?: { label?: string }): Result;

  interface Matchers<Result> {
    /** api.stringMatching */
    stringMatching(pattern: string | RegExp): Result;
    /** api.objectContaining */
    objectContaining(part: object): Result;
    /** api.arrayContaining */
    arrayContaining(items: readonly unknown[]): Result;
  }
  interface Checks extends Matchers<Promise<boolean>> {
    /** api.toBe */
    toBe(wanted: unknown): Promise<boolean>;
    /** api.toEqual */
    toEqual(wanted: unknown): Promise<boolean>;
  }
  /** api.expect */
  export const expect: Matchers<unknown> &
    ((value: unknown, options?: { label?: string }) => Checks);
}

declare module 'vizframe/filters' {
  interface Summary {
    sum?: string;
    mean?: string;
    min?: string;
    max?: string;
  }
  interface Total {
    label: string;
    value: number;
    count: number;
  }
  type Groups = (Total & { key: any; chosen: boolean })[] & { column: string };
  type Bins = (Total & { from: any; middle: any; to: any })[] & {
    column: string;
    per: string;
    extent: any[];
  };
  type Period = 'second' | 'minute' | 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';

  interface View {
    readonly isFiltered: boolean;
    /** api.viewRows */
    rows(options?: { except?: string | string[]; most?: number }): Record<string, any>[];
    /** api.viewTotal */
    total(summary?: Summary, options?: { filtered?: boolean }): number;
    /** api.viewGroups */
    groups(column: string, options?: Summary & { sort?: boolean | 'key' }): Groups;
    /** api.viewBins */
    bins(column: string, options?: Summary & { every?: Period | number }): Bins;
    /** api.viewFormat */
    format(column?: string): (value: any) => string;
    short(column?: string): (value: any) => string;
    /** api.viewDraw */
    draw(
      container: Element,
      plot: (size: { width: number; height: number }) => Element,
      axes?: { x?: string | Groups | Bins; y?: string | Groups | Bins },
    ): void;
    extent(column: string): any[];
    figures(container: Element, summaries: Record<string, Summary>): void;
    table(container: Element, columns?: string[]): void;
    menu(container: Element, column: string): void;
    slider(container: Element, column: string): void;
    isChosen(column: string, value: unknown): boolean;
    toggle(column: string, value: unknown): void;
    brush(column: string, range?: unknown[] | null): void;
    clear(column?: string): void;
  }

  /** api.link */
  export function link(
    table: readonly object[] | VizArrow,
    options: Pick<VizMainOptions<any>, 'state' | 'setState'>,
    settings?: {
      locale?: string;
      units?: Record<string, string>;
      color?: string;
      plain?: string[];
      // In a constant that holds the settings, 'week' is only a string.
      periods?: Record<string, 'quarter' | 'week' | (string & {})>;
      currency?: string;
      omit?: Record<string, unknown>;
    },
  ): View;
  /** api.fitLabels */
  export function fitLabels(
    labels: Iterable<unknown>,
    most?: number,
  ): { margin: number; lines: number; wrap(label: unknown): string };
  export function spacedLabels<Label>(labels: Label[], width: number): Label[];
}

/** api.rows */
interface VizRows extends Array<Record<string, any>> {
  /** api.columns */
  columns: string[];
  /** api.totals */
  totals: Record<string, any>[];
}

/** api.arrow */
interface VizArrow extends Iterable<Record<string, any>> {
  readonly numRows: number;
  readonly numCols: number;
  readonly names: string[];
  readonly schema: { fields: { name: string; type: any }[] };
  totals: VizRows['totals'];
  /** api.getChild */
  getChild(name: string): VizArrowColumn;
  getChildAt(index: number): VizArrowColumn;
  select(names: string[], as?: string[]): VizArrow;
  at(index: number): Record<string, any>;
  get(index: number): Record<string, any>;
  toColumns(): Record<string, ArrayLike<any> & Iterable<any>>;
  /** api.toArray */
  toArray(): Record<string, any>[];
}

interface VizArrowColumn extends Iterable<any> {
  readonly length: number;
  readonly nullCount: number;
  readonly type: any;
  at(index: number): any;
  get(index: number): any;
  toArray(): ArrayLike<any> & Iterable<any>;
}

// A pattern has one star, so ../libraries/imports.ts leads the imports that have options here.
declare module '*?rows' {
  const rows: VizRows;
  export default rows;
}

declare module '*?arrow' {
  const table: VizArrow;
  export default table;
}

// Data files, and packages for as long as no types are known for them.
declare module '*';
