import { decode } from '@jridgewell/sourcemap-codec';
import { positionAt, type Place } from '../../../runtime/base/diagnostic.ts';
import { decodePath } from '../../../runtime/base/path.ts';
import { offsetBefore } from '../../../runtime/base/syntax/splice.ts';
import { FRAME_SCRIPT_NAME, type LinkedModule } from '../../../runtime/build/build.ts';
import type { Instance } from '../modules/instance.ts';
import type { Modules } from '../modules/modules.ts';

export interface Location {
  url: string;
  line: number;
  column: number;
}

const LOCATION = /((?:https?|blob|vizframe|about|file|data):\S*):(\d+):(\d+)(?=\)?$)/gm;

/** Leads from the locations in a stack trace back to the source as written. */
export class Stacks {
  readonly #modules: Modules;
  readonly #scriptLine: number;
  readonly #pageUrl = location.href.replace(/#.*/, '');
  /** Where this script is. Its name is no URL, so there is no location unless the browser ignores that. */
  #own: Location[] | undefined;
  readonly #places = new Map<string, Place | undefined>();

  /** @param scriptLine the line of the page that the frame's script is written into */
  constructor(modules: Modules, scriptLine: number) {
    this.#modules = modules;
    this.#scriptLine = scriptLine;
  }

  /** The locations in a stack trace, innermost first, without those in this script. */
  locationsIn(stack: unknown): Location[] {
    return parse(String(stack)).filter((location) => !this.#isOwn(location));
  }

  /** The viz's own module at a location. Those that vizframe or a plugin made do not count. */
  instanceAt(location: Location | undefined): Instance | undefined {
    const instance = location && this.#modules.byUrl.get(location.url);
    return instance?.module.file === undefined ? undefined : instance;
  }

  /** The place in the viz's source, or undefined for a location in other code. */
  placeOf(location: Location): Place | undefined {
    // A module that does not parse never gets the name that its last line gives it.
    const serial = /^data:[^(]*\(import\.meta,(\d+)/.exec(location.url)?.[1];
    if (serial) location = { ...location, url: this.#modules.bySerial[Number(serial)]!.name };
    const script = /^data:[^,]*;file=([^;]*)/.exec(location.url)?.[1];
    if (script) location = { ...location, url: this.#modules.base + script };
    const key = `${location.url}:${location.line}:${location.column}`;
    if (!this.#places.has(key)) this.#places.set(key, this.#findPlace(location));
    return this.#places.get(key);
  }

  /** Call it when the code has moved without running again. */
  forgetPlaces(): void {
    this.#places.clear();
  }

  /** The innermost place in a stack trace that is in the viz's source. */
  placeIn(stack: unknown): Place | undefined {
    for (const location of this.locationsIn(stack)) {
      const place = this.placeOf(location);
      if (place) return place;
    }
    return undefined;
  }

  /** The same, but past a minified library that the viz has a copy of. */
  callerIn(stack: unknown): Place | undefined {
    const places = this.locationsIn(stack).flatMap((location) => this.placeOf(location) ?? []);
    return places.find(({ file }) => !file?.endsWith('.min.js'));
  }

  /** A stack trace with the viz's paths and positions, and without vizframe's own calls. */
  asWritten(stack: string): string {
    const lines = stack.split('\n').flatMap((text) => {
      const [location] = parse(text);
      if (!location) return text.includes(FRAME_SCRIPT_NAME) ? [] : text;
      const place = this.#isOwn(location) ? undefined : this.placeOf(location);
      if (place) {
        return text.replace(LOCATION, () =>
          [place.file, place.line, place.column].filter(Boolean).join(':'),
        );
      }
      const { url } = location;
      return /^https?:/.test(url) && !url.startsWith(this.#modules.base) ? text : [];
    });
    return lines.join('\n');
  }

  #isOwn({ url, line }: Location): boolean {
    // Not as the script starts: to give a stack then, the browser would parse all of it again.
    this.#own ??= parse(/^(?!Error$).*/m.exec(new Error().stack ?? '')?.[0] ?? '');
    return this.#own.some((own) => url === own.url && line === own.line);
  }

  #findPlace(location: Location): Place | undefined {
    const { url, line, column } = location;
    const { base, plan, byUrl } = this.#modules;
    if (url.replace(/#.*/, '') === this.#pageUrl) {
      if (!plan.isPage) return undefined;
      return { file: plan.page, line, ...(line !== this.#scriptLine && { column }) };
    }
    if (!byUrl.has(url)) {
      if (!url.startsWith(base)) return undefined;
      return { file: decodePath(url.slice(base.length).replace(/\?.*/, '')), line, column };
    }
    const instance = this.instanceAt(location);
    if (!instance) return undefined;
    return placeInModule(
      ...this.#modules.asWrittenNow(instance.module, offsetOf(instance, location)),
    );
  }
}

function parse(stack: string): Location[] {
  return Array.from(stack.matchAll(LOCATION), ([, url = '', line, column]) => ({
    url,
    line: Number(line),
    column: Number(column),
  }));
}

/** The offset of a location in the code that the loader gave. */
export function offsetOf(instance: Instance, { line, column }: Location): number {
  const { module, splices } = instance;
  const code = instance.filledCode();
  let lineStart = 0;
  for (let at = 1; at < line; at++) lineStart = code.indexOf('\n', lineStart) + 1 || code.length;
  return Math.min(
    offsetBefore(lineStart + Math.max(column - 1, 0), splices),
    module.code.trimEnd().length,
  );
}

function placeInModule({ file, code, mappings }: LinkedModule, offset: number): Place {
  const start = mappings
    ? throughMap(mappings, positionAt(code, offset))
    : positionAt(code, offset);
  if (!start) return { file };
  const length = /^([\w$]+|.?)/.exec(code.slice(offset, offset + 200))![0].length;
  return { file, ...start, endLine: start.line, endColumn: start.column + length };
}

function throughMap(mappings: string, { line, column }: Omit<Location, 'url'>) {
  const segments = decode(mappings)[line - 1]?.filter((segment) => segment.length > 1) ?? [];
  const segment = segments.findLast(([start]) => start < column) ?? segments[0];
  return segment && { line: segment[2]! + 1, column: segment[3]! + 1 };
}
