import { attempt } from './notices.tsx';

export type PickSettings = { accept?: string; multiple?: boolean; webkitdirectory?: boolean };

/** Shows the file dialog. It must follow a click or a key. */
export function pick(settings: PickSettings, use: (files: File[]) => Promise<void>): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, settings);
  input.addEventListener('change', () => attempt(() => use([...input.files!])));
  input.click();
}
