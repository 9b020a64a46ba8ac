// What Prettier takes from .editorconfig. The format's own library needs Node and WebAssembly.
import picomatch from 'picomatch/posix.js';
import type { Options } from 'prettier';
import { textOf } from '../../runtime/base/content.ts';
import { foldersAround } from '../../runtime/project/tree.ts';
import type { SettingsFiles } from './request.ts';

type Properties = Record<string, string | undefined>;

export function editorConfigFor(path: string, files: SettingsFiles): Options {
  let properties: Properties = {};
  for (const folder of foldersAround(path).toReversed()) {
    const text = textOf(files.get(`${folder}.editorconfig`) ?? '');
    const { root, ...own } = propertiesIn(text, path.slice(folder.length));
    properties = root === 'true' ? own : { ...properties, ...own };
  }
  return optionsOf(properties);
}

/** Those of the sections that cover the path, and `root`, which comes before any section. */
function propertiesIn(text: string, path: string): Properties {
  const properties: Properties = {};
  let section: 'none' | 'covers' | 'other' = 'none';
  for (const line of text.split('\n').map((each) => each.trim())) {
    const [, pattern] = /^\[(.+)\]$/.exec(line) ?? [];
    if (pattern) section = covers(pattern, path) ? 'covers' : 'other';
    const [, name, value] = /^(\w+)\s*=\s*(.*)/.exec(line.toLowerCase()) ?? [];
    if (name && section === (name === 'root' ? 'none' : 'covers')) properties[name] = value;
  }
  return properties;
}

function covers(pattern: string, path: string): boolean {
  const fromFolder = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  // Here `**` crosses folders wherever it stands, as in `lib/**.js`.
  const glob = fromFolder.replace(/\*\*(?=[^/])/g, '**/*');
  return glob !== '' && picomatch(glob, { dot: true, noextglob: true })(path);
}

function optionsOf(properties: Properties): Options {
  const {
    indent_style: style,
    indent_size: size,
    max_line_length: width,
    quote_type: quote,
  } = properties;
  const count = (value: string | undefined) =>
    /^[1-9]\d*$/.test(value ?? '') ? Number(value) : undefined;
  const useTabs = style === 'space' ? false : style === 'tab' || size === 'tab' || undefined;
  const options = {
    useTabs,
    tabWidth: (useTabs === false && count(size)) || count(properties.tab_width ?? size),
    printWidth: width === 'off' ? Infinity : count(width),
    singleQuote: quote === 'single' || quote === 'double' ? quote === 'single' : undefined,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
