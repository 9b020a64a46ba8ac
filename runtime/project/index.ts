export { describeViz, type VizDescription } from './describe.ts';
export { isLitter } from './layout.ts';
export { matchVizIds } from './viz-ids.ts';
export { readArchive, readProject, writeZip, type Project } from './project.ts';
