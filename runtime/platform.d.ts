// All that runtime/ may use beyond ECMAScript: what browsers, workers and Node have in common.

declare class URL {
  constructor(url: string, base?: string | URL);
  static canParse(url: string): boolean;
  href: string;
  origin: string;
  protocol: string;
  hostname: string;
  pathname: string;
  search: string;
  hash: string;
}

declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  decode(bytes: Uint8Array | ArrayBuffer, options?: { stream?: boolean }): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
  encodeInto(text: string, into: Uint8Array): { read: number; written: number };
}

declare function atob(base64: string): string;
declare function btoa(binary: string): string;
declare function setTimeout(callback: () => void, milliseconds: number): unknown;

declare const console: Record<'log' | 'info' | 'error', (...values: unknown[]) => void>;
declare const performance: { now(): number };
declare const crypto: {
  subtle: { digest(algorithm: 'SHA-256', bytes: Uint8Array): Promise<ArrayBuffer> };
};

declare class DecompressionStream {
  constructor(format: 'gzip');
  readonly readable: object;
}

declare class Response {
  constructor(body: object, init: { headers: Record<string, string> });
  readonly url: string;
  readonly ok: boolean;
  readonly headers: { get(name: string): string | null };
  readonly body: { pipeThrough(stream: DecompressionStream): object } | null;
}
