// The entry `vizframe/project`: opening, describing and packing projects. It runs in Node too.
export {
  describeViz,
  isLitter,
  readArchive,
  readProject,
  writeZip,
  type Project,
  type VizDescription,
} from '../runtime/project/index.ts';
export { readTable, type Table } from '../runtime/compilers/table.ts';
export { contentType } from '../runtime/content-type.ts';
export { FileSet } from '../runtime/files.ts';
export { LIMITS } from '../runtime/limits.ts';
export { gallerySource, type DevEvent, type Gallery, type GalleryViz } from '../runtime/gallery.ts';
