// As much of Vega and vega-embed as is used here, in versions 5 and 6 of Vega.

/** The values in a view, or in one of its groups. */
export interface Values {
  signals?: Record<string, unknown>;
  data?: Record<string, unknown[]>;
  subcontext?: Values[];
}

type Test = (name: string) => boolean;

export interface View {
  error(thrown: unknown): unknown;
  warn(...args: unknown[]): unknown;
  getState(options: { signals: Test; data: Test; recurse: boolean }): Values;
  setState(values: Values): unknown;
  runAsync(): Promise<unknown>;
  finalize(): unknown;
}

/** A spec of Vega, or a group in one. */
export interface Scope {
  signals?: { name: string; bind?: unknown }[];
  data?: { name: string }[];
  marks?: Scope[];
}

export interface Library {
  View: new (...args: unknown[]) => View;
  embed(element: Element, spec: object, options: object): Promise<{ view: View; vgSpec: Scope }>;
}
