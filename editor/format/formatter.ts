import { formatSettingsPaths } from '../../runtime/project/format-settings.ts';
import type { FindFormatSettings } from '../api.ts';
import { sentences, phrase, refusal } from '../texts/index.ts';
import { Background } from '../workbench/background.ts';
import { partUrl } from '../workbench/parts.ts';
import type { Workbench } from '../workbench/workbench.ts';
import type { Formatted, FormatRequest } from './request.ts';

const LIMIT = { milliseconds: 60_000, message: phrase('format.tooSlow') };

export class Formatter {
  readonly #workbench: Workbench;
  readonly #prettier: Background<FormatRequest, Formatted>;

  findSettings: FindFormatSettings | undefined;

  constructor(workbench: Workbench) {
    this.#workbench = workbench;
    this.#prettier = new Background(() => partUrl('format.js', workbench.preview.options), LIMIT);
  }

  /** Formats the open file, as one undo step. */
  async format(): Promise<void> {
    const workbench = this.#workbench;
    const { activeFile, notice, selection, workspace } = workbench;
    const file = activeFile.peek();
    if (!file) throw refusal('not-formatted', phrase('format.noFile'));
    const { path, text } = file;
    workbench.assertUnlocked([path]);
    const cursor = selection.peek().start;
    const formatted = await this.#prettier.ask({
      path,
      text,
      cursor,
      ...(await this.#settingsFor(path)),
    });
    if (!formatted) return;
    if (workspace.texts.peek().get(path) !== text)
      throw refusal('not-formatted', phrase('format.changed', { path }));

    workbench.rewrite(path, formatted.text, formatted.cursor);
    const done = formatted.text === text ? [phrase('format.unchanged', { path })] : [];
    const all = [...done, ...formatted.remarks];
    notice.value = all.length > 0 ? { message: sentences(...all) } : undefined;
  }

  async #settingsFor(path: string): Promise<Pick<FormatRequest, 'folder' | 'settings'>> {
    const { folder = '', files = {} } = (await this.findSettings?.(path)) ?? {};
    const settings = new Map(Object.entries(files));
    for (const each of formatSettingsPaths(path)) {
      const own = this.#workbench.workspace.contents.peek().get(each);
      if (own !== undefined) settings.set(folder + each, own);
    }
    return { folder, settings };
  }
}
