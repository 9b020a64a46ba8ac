// What Observable's own tools do on a server, and the way out of each.
import type { Cell } from './cells.ts';

type Problem = NonNullable<Cell['problem']>;

/** The endings that Framework runs as data loaders. */
export const LOADER_ENDINGS = [
  'js',
  'ts',
  'py',
  'R',
  'r',
  'rs',
  'go',
  'java',
  'jl',
  'php',
  'sh',
  'exe',
];

const needsServer = (what: string, wayOut: string): Problem => ({
  code: 'needs-server',
  message: `${what}, which needs a server. ${wayOut}`,
});

export const needsLoader = (loader: string, file: string) =>
  needsServer(
    `"${file}" is made by the data loader ${loader}`,
    `Run that once, and save what it prints as ${file}.`,
  );

export const needsDatabase = (name: string) =>
  needsServer(
    `This cell asks the database connector "${name}"`,
    'Save the rows as a file, and read that with FileAttachment or DuckDBClient.',
  );

export const needsInterpreter = (language: string) =>
  needsServer(
    `This cell is a data loader in ${language}`,
    'Run it once, save what it prints as a file, and read that with FileAttachment.',
  );

export const needsObservable = needsServer(
  'This cell imports from a notebook on observablehq.com',
  'Copy the cells that it imports into this file, or into a module beside it.',
);

export const needsSecret = (name: string) =>
  needsServer(
    `This cell asks for the secret "${name}"`,
    'Every reader can see what a page holds: get the data beforehand, and read it with FileAttachment.',
  );
