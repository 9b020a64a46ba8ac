// What the code editor knows of a story's standard library. It is read there, and by no build.
// Each doc comment is the key of its text in ../texts/.
/* oxlint-disable no-explicit-any, no-unused-vars -- these are globals for untyped code */

// ../libraries/cells.ts brings into a story the names that its cells do not declare.
declare namespace VizStory {
  /** api.display */
  function display<Value>(value: Value): Value;
  /** api.view */
  function view<Value = any>(input: Element & { value?: Value }): AsyncGenerator<Value>;
  /** api.FileAttachment */
  function FileAttachment(path: string): File;
  /** api.width */
  const width: number;
  /** api.resize */
  function resize(draw: (width: number, height: number) => unknown): HTMLElement;
  /** api.invalidation */
  const invalidation: Promise<void>;
  /** api.Mutable */
  function Mutable<Value>(value: Value): AsyncGenerator<Value & { value: Value }>;
  function visibility(): Promise<void>;
  const now: number;
  const dark: boolean;

  const Generators: {
    input: typeof view;
    observe<Value = any>(start: (change: (value: Value) => void) => unknown): AsyncGenerator<Value>;
    queue: typeof Generators.observe;
    width(element: Element): AsyncGenerator<number>;
    now(): AsyncGenerator<number>;
    dark(): AsyncGenerator<boolean>;
  };

  const html: Tag<HTMLElement> & { fragment: Tag<DocumentFragment> };
  const svg: Tag<SVGElement> & { fragment: Tag<DocumentFragment> };
  const md: Tag<HTMLElement>;
  const tex: Tag<HTMLElement> & { block: Tag<HTMLElement> };
  const dot: Tag<SVGElement>;
  const mermaid: Tag<Promise<SVGElement>>;

  // The package has no types.
  const Inputs: {
    button(
      content?: unknown,
      options?: Options<any> & { reduce?(value: any): unknown },
    ): Input<any>;
    checkbox<Item = any>(items: Iterable<Item>, options?: Choice<Item>): Input<any[]>;
    radio<Item = any>(items: Iterable<Item>, options?: Choice<Item>): Input<any>;
    select<Item = any>(
      items: Iterable<Item>,
      options?: Choice<Item> & { multiple?: boolean | number; size?: number },
    ): Input<any>;
    toggle(options?: Options<boolean> & { values?: [unknown, unknown] }): Input<boolean>;
    range(extent?: number[], options?: Numeric): Input<number>;
    number(extent?: number[] | Numeric, options?: Numeric): Input<number>;
    text(options?: Typed<string> & { type?: string; datalist?: Iterable<string> }): Input<string>;
    textarea(options?: Typed<string> & { rows?: number; cols?: number }): Input<string>;
    color(options?: Options<string>): Input<string>;
    date(options?: Dated): Input<Date>;
    datetime(options?: Dated): Input<Date>;
    file(options?: Options<never> & { accept?: string; multiple?: boolean }): Input<File>;
    search<Row = any>(
      rows: Iterable<Row>,
      options?: Typed<never> & { columns?: string[]; query?: string },
    ): Input<Row[]>;
    table<Row = any>(rows: Iterable<Row>, options?: Table<Row>): Input<Row[]>;
    form(inputs: Element[] | Record<string, Element>): Input<any>;
    input<Value>(value: Value): EventTarget & { value: Value };
    bind<Target>(target: Target, source: EventTarget, invalidation?: Promise<void>): Target;
  };

  // For workers/cell-types.ts.
  function settled<Value>(value: Value): 0 extends 1 & Value ? any : Settled<Awaited<Value>>;
  type Settled<Value> = Value extends AsyncGenerator<infer Each> | Generator<infer Each>
    ? Awaited<Each>
    : Value;

  type Tag<Result> = (strings: TemplateStringsArray, ...values: unknown[]) => Result;

  interface File {
    name: string;
    href: string;
    mimeType: string;
    csv(options?: { typed?: boolean; array?: boolean }): Promise<any[] & { columns: string[] }>;
    tsv: File['csv'];
    json(): Promise<any>;
    text(encoding?: string): Promise<string>;
    image(properties?: Partial<HTMLImageElement>): Promise<HTMLImageElement>;
    blob(): Promise<Blob>;
    arrayBuffer(): Promise<ArrayBuffer>;
    stream(): Promise<ReadableStream<Uint8Array>>;
    xml(): Promise<Document>;
    html(): Promise<Document>;
    arrow(): Promise<any>;
    parquet(): Promise<any>;
    xlsx(): Promise<any>;
    zip(): Promise<any>;
  }

  type Input<Value> = HTMLFormElement & { value: Value };

  interface Options<Value> {
    label?: string | Node;
    value?: Value;
    width?: number | string;
    disabled?: boolean;
  }

  interface Choice<Item> extends Options<any> {
    sort?: boolean | 'ascending' | 'descending' | ((a: any, b: any) => number);
    unique?: boolean;
    format?(item: Item): unknown;
    keyof?(item: Item): unknown;
  }

  interface Typed<Value> extends Options<Value> {
    placeholder?: string;
    required?: boolean;
    submit?: boolean | string;
  }

  interface Numeric extends Typed<number> {
    step?: number | 'any';
    format?(value: number): string;
    transform?(value: number): number;
  }

  interface Dated extends Typed<Date | string> {
    min?: Date | string;
    max?: Date | string;
  }

  interface Table<Row> {
    columns?: string[];
    header?: Record<string, string | Node>;
    format?: Record<string, (value: any) => unknown>;
    align?: Record<string, 'left' | 'right' | 'center'>;
    width?: number | Record<string, number>;
    rows?: number;
    sort?: string;
    reverse?: boolean;
    select?: boolean;
    multiple?: boolean;
    required?: boolean;
    value?: Row | Row[];
    layout?: 'fixed' | 'auto';
  }
}
