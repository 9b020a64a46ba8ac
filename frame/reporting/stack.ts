// Leads from the places in a stack trace back to the source as written.
import { decode } from '@jridgewell/sourcemap-codec';
import { positionAt, type Place } from '../../runtime/diagnostics/diagnostic.ts';
import { decodePath } from '../../runtime/files/path.ts';
import { FRAME_SCRIPT_NAME } from '../../runtime/link/linked.ts';
import { offsetBefore } from '../../runtime/syntax/splice.ts';
import { base, boot } from '../boot.ts';
import { instanceAt, instances, type Instance } from '../modules/instance.ts';

export interface Location {
  url: string;
  line: number;
  column: number;
}

const LOCATION = /((?:https?|blob|vizframe|about|file|data):\S*):(\d+):(\d+)(?=\)?$)/gm;

const pageUrl = location.href.replace(/#.*/, '');

function parse(stack: string): Location[] {
  return Array.from(stack.matchAll(LOCATION), ([, url = '', line, column]) => ({
    url,
    line: Number(line),
    column: Number(column),
  }));
}

/** This script's name is no URL, so it is not found here, unless the browser ignores the name. */
const [own] = parse(new Error().stack ?? '');

/** The places in a stack trace, innermost first, without those in this script. */
export function locationsIn(stack: unknown): Location[] {
  return parse(String(stack)).filter(({ url, line }) => url !== own?.url || line !== own.line);
}

/** The viz's own module at a location. Those that vizframe or a plugin made do not count. */
export function instanceOf(location: Location | undefined): Instance | undefined {
  const instance = location && instanceAt.get(location.url);
  return instance?.module.file === undefined ? undefined : instance;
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

const places = new Map<string, Place | undefined>();

/** The place in the viz's source, or undefined for a location in other code. */
export function placeOf(location: Location): Place | undefined {
  // A module that does not parse never gets the name that its last line gives it.
  const serial = /^data:[^(]*\(import\.meta,(\d+)/.exec(location.url)?.[1];
  if (serial) location = { ...location, url: instances[Number(serial)]!.name };
  const key = `${location.url}:${location.line}:${location.column}`;
  if (!places.has(key)) places.set(key, findPlace(location));
  return places.get(key);
}

function findPlace(location: Location): Place | undefined {
  const { url, line, column } = location;
  if (url.replace(/#.*/, '') === pageUrl) {
    return boot.plan.isPage
      ? { file: 'index.html', line, ...(line !== boot.line && { column }) }
      : undefined;
  }
  if (!instanceAt.has(url)) {
    if (!url.startsWith(base)) return undefined;
    return { file: decodePath(url.slice(base.length).replace(/\?.*/, '')), line, column };
  }

  const instance = instanceOf(location);
  if (!instance) return undefined;
  const { file, code, mappings } = instance.module;
  const offset = offsetOf(instance, location);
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

/** The innermost place in a stack trace that is in the viz's source. */
export function placeIn(stack: unknown): Place | undefined {
  for (const location of locationsIn(stack)) {
    const place = placeOf(location);
    if (place) return place;
  }
  return undefined;
}

/** A stack trace with the viz's paths and positions, and without vizframe's own calls. */
export function sourceStack(stack: string): string {
  return stack
    .split('\n')
    .flatMap((text) => {
      const [location] = parse(text);
      if (!location) return text.includes(FRAME_SCRIPT_NAME) ? [] : text;
      const place =
        location.url === own?.url && location.line === own.line ? undefined : placeOf(location);
      if (place)
        return text.replace(LOCATION, () =>
          [place.file, place.line, place.column].filter(Boolean).join(':'),
        );
      return /^https?:/.test(location.url) && !location.url.startsWith(base) ? text : [];
    })
    .join('\n');
}
