// Which language a spec is in, and which releases of Vega's packages run it.

export interface Language {
  name: 'vega-lite' | 'vega';
  /** The version of each package, unless package.json names one. */
  versions: Record<'vega' | 'vega-lite' | 'vega-embed', string>;
  /** The major version that `$schema` names, if the spec runs on a later one. */
  tooOld?: number;
}

const SCHEMA = /\/schema\/(vega(?:-lite)?)\/v(\d+)/;

/** The oldest that vega-embed 6 runs. */
const OLDEST = { 'vega-lite': 3, vega: 5 };
/** For a spec with no `$schema`. */
const PRESENT = 6;

export function languageOf(path: string, schema: unknown): Language {
  const [, named, written = PRESENT] = SCHEMA.exec(String(schema)) ?? [];
  const name = (named ?? (/\.vl\.json$/i.test(path) ? 'vega-lite' : 'vega')) as Language['name'];
  const major = Math.max(Number(written), OLDEST[name]);
  const [vega, embed] = major < 6 ? ['5', '6'] : major === 6 ? ['6', '7'] : ['latest', 'latest'];
  return {
    name,
    versions: { vega, 'vega-lite': vega, 'vega-embed': embed, [name]: String(major) },
    ...(major > Number(written) && { tooOld: Number(written) }),
  };
}
