// Finds the GeoJSON files that a viz hands to a projection of D3's as they are.
import type { Diagnostic } from '../../base/diagnostic.ts';
import { decodePath } from '../../base/path.ts';
import { isMarkup } from '../../base/source-kinds.ts';
import { maskLiterals } from '../../base/syntax/literals.ts';
import type { Build } from '../../build/build.ts';
import { isQuickToCompile, type Compile } from '../../link/compile.ts';
import { isCode, isOwnCode, oncePerFile, usedFiles } from './files.ts';

/** D3's functions that work on the sphere, and Plot's maps, which call them. */
const ON_SPHERE =
  /\bgeo(Albers|Azimuthal|Conic|EqualEarth|Equirectangular|Gnomonic|(Transverse)?Mercator|NaturalEarth|Orthographic|Stereographic|Projection\b|(Area|Bounds|Centroid|Contains)\s*\()|\bPlot\.geo\(/;
/** A path with a projection of another package's, unless it is told to stay in the plane. */
const PROJECTED_PATH = /\bgeoPath\s*\((?!\s*(null\s*)?\))|\.projection\s*\(\s*[^\s)]/;
const IN_PLANE =
  /\bgeo(Identity|Transform)\b|\bprojection\s*:\s*(\{\s*type\s*:\s*)?['"](identity|reflect-y)/;
const REWINDS = /rewind|\bcoordinates\b[^]{0,200}\b(reverse|toReversed)\(/i;
/** The end of a file's name in a string. Of a computed name, it is the part that is written out. */
const JSON_NAME = /(?<=['"`/}])[^'"`/}\n]*\.(geo)?json(?=['"`?#])/gi;

const readCode = oncePerFile((text, id) => {
  if (!isOwnCode(text, id)) return undefined;
  const code = isMarkup(id) ? text : maskLiterals(text);
  return {
    isOnSphere: ON_SPHERE.test(code),
    hasProjectedPath: PROJECTED_PATH.test(code),
    isInPlane: IN_PLANE.test(text),
    rewinds: REWINDS.test(code),
    names: (text.match(JSON_NAME) ?? []).map(decodePath),
  };
});

const checkFile = oncePerFile(async (text, id, compile: Compile) => {
  if (!text.includes('Polygon"') || !text.includes('"coordinates"')) return [];
  const thread = isQuickToCompile(text) ? 'this' : undefined;
  // A viz runs as well without this check, as it must offline.
  const checked = await compile({ compiler: 'winding', path: id, text, thread }).catch(() => {});
  return (checked?.diagnostics ?? []).map((each) => ({ ...each, file: id }));
});

export async function windingWarnings(build: Build, compile: Compile): Promise<Diagnostic[]> {
  const used = new Set(usedFiles(build));
  const code = [...used].filter(isCode).flatMap((id) => readCode(build, id) ?? []);
  const has = (sign: Exclude<keyof (typeof code)[0], 'names'>) => code.some((each) => each[sign]);
  const isSpherical = (has('isOnSphere') || has('hasProjectedPath')) && !has('isInPlane');
  if (!isSpherical || has('rewinds')) return [];

  const names = code.flatMap((each) => each.names);
  const isNamed = (id: string) =>
    names.some((name) => (/^[._-]/.test(name) ? id.endsWith(name) : `/${id}`.endsWith(`/${name}`)));
  const data = [...build.files.keys()].filter(
    (id) => /\.(geo)?json$/i.test(id) && (used.has(id) || isNamed(id)),
  );
  return (await Promise.all(data.map((id) => checkFile(build, id, compile) ?? []))).flat();
}
