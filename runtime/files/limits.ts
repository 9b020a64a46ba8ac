import { vizError, type VizError } from '../diagnostics/diagnostic.ts';

const MB = 1024 * 1024;

export const LIMITS = {
  files: 10_000,
  fileBytes: 100 * MB,
  vizBytes: 500 * MB,
  pathLength: 1024,
  importedVizzes: 500,
  nestedSetState: 100,
  consoleLinesPerSecond: 1000,
} as const;

export function tooManyFiles(): VizError {
  return vizError('too-many-files', 'The viz has more than the limit of 10,000 files.');
}

export function fileTooLarge(path: string): VizError {
  return vizError('file-too-large', `${path} is larger than the limit of 100 MB for one file.`);
}

export function vizTooLarge(): VizError {
  return vizError('viz-too-large', 'The viz is larger than the limit of 500 MB.');
}
