// Which bundler a project is written for. Code that has no linker asks here too.
import { textOf, type Content } from '../../base/content.ts';
import { entriesIn, isRecord, jsonValue } from '../../base/syntax/json.ts';

/** These run webpack with a config of their own, which is not among the project's files. */
export const WEBPACK_PRESET = /^(@vue\/cli-service|preact-cli)$/;

/** Each with the packages that bring it. The first that fits wins, as Snowpack may use webpack. */
const TOOLS = [
  ['Create React App', /^react-scripts(-ts)?$/],
  ['Parcel', /^parcel(-bundler)?$/],
  ['Snowpack', /^snowpack$/],
  ['webpack', /^webpack(-cli|-dev-server)?$/],
  ['webpack', WEBPACK_PRESET],
] as const;

/** A project that has one of these has moved on, or has webpack for some other purpose. */
const SUCCESSOR = /^(vite|next|nuxt|astro|@sveltejs\/kit)$/;

export type Tool = (typeof TOOLS)[number][0];

export interface Bundler {
  tool: Tool;
  /** The value of package.json. */
  manifest: Record<string, unknown>;
  /** The packages that it lists. */
  packages: string[];
  /** The words of each command in its scripts. Those that serve the project come first. */
  commands: string[][];
}

export function bundlerIn(packageJson: Content | undefined): Bundler | undefined {
  const manifest = jsonValue(textOf(packageJson ?? '').replace(/^\uFEFF/, ''));
  if (!isRecord(manifest)) return undefined;
  const packages = [manifest.dependencies, manifest.devDependencies]
    .flatMap(entriesIn)
    .map(([name]) => name);
  const rank = ([name]: [string, unknown]) => Number(!/^(start|dev|serve)/.test(name));
  const commands = entriesIn(manifest.scripts)
    .sort((a, b) => rank(a) - rank(b))
    .flatMap(([, script]) => String(script).split(/[&|;]+/))
    .map((command) => command.match(/[^\s"'=()]+/g) ?? []);
  // A tool that is installed for the whole machine is named only by a script.
  const names = [...packages, ...commands.flatMap(([first]) => first ?? [])];
  if (packages.some((name) => SUCCESSOR.test(name))) return undefined;
  const [tool] = TOOLS.find(([, pattern]) => names.some((name) => pattern.test(name))) ?? [];
  return tool && { tool, manifest, packages, commands };
}

/** Whether a folder of this name is a part of such a project, though it holds an index.html or an index.js. */
export function isPartOfProject(folder: string): boolean {
  return /^(src|source|app|client|server|lib|js|scripts|config|public|static|assets|www|web|dist|build|docs|tests?)(\/|$)/i.test(
    folder,
  );
}
