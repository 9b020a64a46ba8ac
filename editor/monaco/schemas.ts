// Gives the JSON and YAML workers the schemas that are files of a project. They fetch the others.
import { jsonValue } from '../../runtime/base/syntax/json.ts';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import { CONFIG } from '../../runtime/plugins/controls/config-file.ts';
import type { T } from '../texts/index.ts';
import { boardSchema } from './board-schema.ts';
import { configSchema } from './config-schema.ts';
import { json, monaco, yaml } from './library/index.ts';
import { packageSchema } from './package-schema.ts';

interface Schema {
  uri: string;
  fileMatch: string[];
  schema?: object;
}

/** `"$schema": "x"` in JSON. `$schema: x` or `# yaml-language-server: $schema=x` in YAML. */
const NAMED_SCHEMA = /\$schema["']?\s*[:=]\s*["']?([^\s"',]+)/;
const REFERENCE = /"\$ref"\s*:\s*"([^"#]+)/g;
/** A schema is named near the top, and a data file can be long. */
const HEAD_LENGTH = 2000;

/** The schemas that files have by their names. */
const BUILT_IN = {
  'package.json': packageSchema,
  [BOARD]: boardSchema,
  [CONFIG]: configSchema,
};

/** The schemas that packages have are those of specs, which run with both. */
const LENIENT = { allowComments: true, allowTrailingCommas: true };

const byProject = new Map<object, Schema[]>();
let configured: string | undefined;

/**
 * `texts` holds a project's JSON and YAML files by URI. An empty one forgets the project. `published`
 * has, for some of those, the address at which a package has their schema.
 */
export function setSchemas(
  project: object,
  texts: ReadonlyMap<string, string>,
  t: T,
  published: ReadonlyMap<string, string> = new Map(),
): void {
  const own = [...builtInSchemas([...texts.keys()], t), ...schemasIn(texts, published)];
  if (texts.size > 0) byProject.set(project, own);
  else byProject.delete(project);
  const schemas = [...byProject.values()].flat();
  // Each new configuration starts the workers again.
  const wanted = JSON.stringify(schemas);
  if (configured === wanted) return;
  configured = wanted;
  json.jsonDefaults.setDiagnosticsOptions({
    validate: true,
    allowComments: false,
    enableSchemaRequest: true,
    schemas,
  });
  yaml.update({ schemas });
}

const ownSchemaUri = (file: string) => file.replace('file:', 'vizframe:');

/** Each file gets a copy of its own, as another editor's may be in another language. */
function builtInSchemas(files: string[], t: T): Schema[] {
  return Object.entries(BUILT_IN).flatMap(([name, schemaIn]) =>
    files
      .filter((file) => file.endsWith(`/${name}`))
      .map((file) => ({
        uri: ownSchemaUri(file),
        fileMatch: [file],
        schema: schemaIn(t),
      })),
  );
}

function schemasIn(
  texts: ReadonlyMap<string, string>,
  published: ReadonlyMap<string, string>,
): Schema[] {
  const schemas = new Map<string, Schema>();
  const add = (reference: string, base: string): Schema | undefined => {
    if (!URL.canParse(reference, base)) return undefined;
    const { href, protocol } = new URL(reference, base);
    const uri = protocol === 'file:' ? String(monaco.Uri.parse(href).with({ fragment: '' })) : href;
    if (!schemas.has(uri)) {
      const text = texts.get(uri);
      schemas.set(uri, { uri, fileMatch: [], schema: parse(text) });
      for (const [, inner] of text?.matchAll(REFERENCE) ?? []) add(inner!, uri);
    }
    return schemas.get(uri);
  };
  for (const [uri, text] of texts) {
    const name = NAMED_SCHEMA.exec(text.slice(0, HEAD_LENGTH))?.[1];
    const inPackage = published.get(uri);
    // A schema's own `$schema` names the standard that it follows, and the workers know those.
    const isStandard = name?.includes('//json-schema.org/');
    const address = isStandard ? undefined : (name ?? (inPackage && ownSchemaUri(uri)));
    const named = address === undefined ? undefined : add(address, uri);
    named?.fileMatch.push(uri);
    // A worker follows the reference only once it has a file to check, and decodes it first.
    if (named && inPackage) named.schema ??= { $ref: inPackage.replaceAll('%', '%25'), ...LENIENT };
  }
  return [...schemas.values()];
}

function parse(text: string | undefined): object | undefined {
  // A broken schema's own file shows the mistake.
  return text === undefined ? undefined : (jsonValue(text) ?? {});
}
