import pyodide from 'pyodide/package.json';
import { expect, test } from 'vitest';
import { PYODIDE_VERSION, pythonLoader } from '../../../../runtime/plugins/python/loader.ts';
import { functionsIn, importedFiles } from '../../../../runtime/plugins/python/source.ts';

test('the default release is the one that these tests run', () => {
  expect(PYODIDE_VERSION).toBe(pyodide.version);
});

test('the exports are the public functions at the top level', () => {
  const source = `"""\ndef quoted(): pass\n"""\n# it's a comment\ndef a(): pass\nasync def größe(): pass
def _private(): pass\nclass C:\n    def method(self): pass\ndef a(): pass`;
  expect(functionsIn(source)).toEqual(['a', 'größe']);
});

test.each([
  ['import a, b.c as d', 'a b/c'],
  ['from a import b as c, d', 'a a/b a/d'],
  ['from a import (  # one, two\n  b,\n  c,\n)', 'a a/b a/c'],
  ['from a import b, \\\n  c', 'a a/b a/c'],
  ['from a import *', 'a'],
  ['from . import a\nfrom ..b import c', 'a ../b ../b/c'],
  ['try: import a\nexcept ImportError: pass; import b', 'a b'],
  ['"""\nimport a\n"""\n# import b\nimportant = 1\nimport c', 'c'],
])('%j may import the modules %s', (source, modules) => {
  const files = modules.split(' ').flatMap((path) => [`${path}.py`, `${path}/__init__.py`]);
  expect(importedFiles(source)).toEqual(files);
});

test("Pyodide's list of packages is asked for again after a failure", async () => {
  const packages = { numpy: { file_name: 'numpy-1.whl', imports: ['numpy'], depends: [] } };
  const file = { path: 'a.py', text: 'import numpy' };
  const load = (readPackageFile) =>
    pythonLoader().load(file, {
      paths: () => [file.path],
      read: (path) => (path === file.path ? file.text : undefined),
      versionOf: () => undefined,
      exactVersionOf: async () => PYODIDE_VERSION,
      packageFile: (name, path) => `https://flaky.test/${name}${path}`,
      readPackageFile,
    });
  const offline = await load(() => Promise.reject(new Error('offline')));
  expect(offline.code).not.toContain('numpy-1.whl');
  const online = await load(async () => new TextEncoder().encode(JSON.stringify({ packages })));
  expect(online.code).toContain('numpy-1.whl');
});
