import { sameContent, type Content } from '../base/content.ts';

/** Gives what `make` makes of a file's content. `name` says which file, and what is made. */
export type Share = <Result>(name: string, content: Content, make: () => Result) => Result;

export const unshared: Share = (_name, _content, make) => make();

/**
 * For linkers that read the same files, as those of a board's tiles do: the first makes a result,
 * and all hold that one. Only the newest is kept for each name.
 */
export function sharing(): Share {
  const newest = new Map<string, { content: Content; result: unknown }>();
  return <Result>(name: string, content: Content, make: () => Result) => {
    const known = newest.get(name);
    if (known && sameContent(known.content, content)) return known.result as Result;
    const result = make();
    newest.set(name, { content, result });
    Promise.resolve(result).catch(() => newest.delete(name));
    return result;
  };
}
