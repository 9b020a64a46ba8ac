import type { Found, Need } from './needs.ts';

/** One way to give a viz's packages their addresses. These are the CDN's, before `locate`. */
export interface Addressing {
  find(need: Need): Found;
  /** The import map's entries. */
  imports(needs: readonly Need[]): Record<string, string>;
}

/** Stands for an address that the linker's next pass will know, or that there is none. */
export const UNKNOWN: Found = { url: 'https://unknown.invalid/' };

/**
 * The import map's entries for one package. With the subpaths that the viz imports among them, a
 * package that imports the same subpath gets the same module.
 */
export function mapEntries(
  addressing: Addressing,
  { viz, name }: Pick<Need, 'viz' | 'name'>,
  subpaths: string[],
): Record<string, string> {
  const entries = ['', '/', ...subpaths].flatMap((path) => {
    const { url, file, problem } = addressing.find({ viz, name, path, form: 'import' });
    const isFit = file === undefined && !problem && (path !== '/' || url.endsWith('/'));
    return isFit ? [[name + path, url]] : [];
  });
  return Object.fromEntries(entries);
}
