import type { Files } from 'vizframe';
import type { Key } from '../texts/index.ts';
import { fetchFile } from './fetch-file.ts';

/** A folder of studio/templates/. The catalogue has its title and description. */
export type Template = { [K in Key]: K extends `template.${infer Name}.title` ? Name : never }[Key];

export async function loadTemplates(): Promise<Record<Template, Files>> {
  return (await fetchFile('vizframe/studio/templates.json')).json();
}
