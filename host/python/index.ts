// The entry `vizframe/python`.
import client from 'module:./client.ts';
import type { Loader } from '../../runtime/loader.ts';
import { pythonLoader, type PythonOptions } from '../../runtime/loaders/python.ts';

export type { PythonOptions };

/** A plugin that imports the functions of a .py file as async functions, run by Pyodide. */
export function python(options?: PythonOptions): Loader {
  return pythonLoader(client, options);
}
