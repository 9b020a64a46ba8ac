import type { Gallery } from '../../runtime/formats/gallery.ts';
import { describeViz } from '../../runtime/project/index.ts';
import type { Collection } from './collection.ts';

/** What gallery.json says of a collection, wherever it is served. */
export function galleryOf({ title, vizzes, aliases }: Collection, editor: boolean): Gallery {
  const listed = [...vizzes.values()].map(({ name, files }) => {
    const paths = Object.keys(files).sort();
    const ids = Object.keys(aliases).filter((alias) => aliases[alias] === `@${name}`);
    return {
      name,
      ...describeViz(files),
      thumbnail: paths.find((path) => /^thumbnail\.(png|jpe?g|webp)$/i.test(path)),
      files: paths,
      aliases: ids.length > 0 ? ids : undefined,
    };
  });
  return { version: 1, title, editor, vizzes: listed };
}
