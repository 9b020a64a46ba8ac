import { textOf, type Content } from '../../base/content.ts';
import { messageOf, rangeAt, warning, type Diagnostic, type Place } from '../../base/diagnostic.ts';
import { exportedValue, type Surroundings } from './evaluate.ts';
import { Closure, Unknown } from './values.ts';

/** What Vite calls a config with, if that is a function. */
function configEnv({ mode = 'development' }: Surroundings) {
  const command = mode === 'production' ? 'build' : 'serve';
  return { command, mode, isSsrBuild: false, isPreview: false };
}

/** A config in JavaScript or TypeScript, as far as it can be told without running it. */
export class ConfigFile {
  readonly diagnostics: Diagnostic[] = [];
  value: unknown;

  private constructor(
    readonly path: string,
    private code: string,
  ) {}

  static async read(
    path: string,
    content: Content,
    surroundings: Surroundings = {},
  ): Promise<ConfigFile> {
    const file = new ConfigFile(path, textOf(content));
    const { read, syntaxError } = await import('../../base/syntax/parser.ts');
    // Most configs in TypeScript have no types, and need no compiler.
    if (path.endsWith('ts') && syntaxError(file.code, 'module')) {
      const { transpile } = await import('../script/compiler.ts');
      file.code = transpile(file.code, { transforms: ['typescript'] }).code || file.code;
    }
    try {
      const value = exportedValue(read(file.code, 'module'), surroundings);
      file.value = value instanceof Closure ? value.call([() => configEnv(surroundings)]) : value;
    } catch (thrown) {
      const { line, column, message = messageOf(thrown) } = syntaxError(file.code, 'module') ?? {};
      const text = `This config is left out. ${message}`;
      file.diagnostics.push(warning('unread-setting', text, { file: path, line, column }));
    }
    return file;
  }

  placeOf(value: unknown): Place {
    const node = value instanceof Unknown ? value.node : undefined;
    return { file: this.path, ...(node && rangeAt(this.code, node.start, node.end)) };
  }

  /** Reports a setting that vizframe does not have. */
  ignore(setting: string, advice: string): void {
    const message = `vizframe does not apply "${setting}". ${advice}`;
    this.diagnostics.push(warning('unread-setting', message, { file: this.path }));
  }

  /** Reports a setting whose value is not known. */
  skip(setting: string, value: unknown): void {
    const message = `Cannot tell ${setting} without running ${this.path}, so it is left out. Write it as a plain value.`;
    this.diagnostics.push(warning('unread-setting', message, this.placeOf(value)));
  }
}

/** The names that a tool's config can have, such as `vite.config.ts`, best first. */
export function configPaths(tool: string): string[] {
  return ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'].map((ending) => `${tool}.config.${ending}`);
}
