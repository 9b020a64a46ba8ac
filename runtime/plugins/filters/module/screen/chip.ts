import type { Choice } from '../choice.ts';
import { element, setText } from './dom.ts';

/** Says what is chosen in a column, and clears that when pressed. */
export class Chip {
  readonly #text = element('span');
  readonly root = element(
    'button',
    { type: 'button', className: 'vf-chip', hidden: true },
    this.#text,
  );

  /** @param refocus gives the focus to something that stays */
  show(choice: Choice | undefined, refocus: () => void): void {
    this.root.hidden = !choice?.filter;
    if (!choice?.filter) return;
    const { text, column, formats } = choice;
    setText(this.#text, text);
    this.root.title = this.root.ariaLabel = formats.words.clear(`${column.name}: ${text}`);
    this.root.onclick = ({ detail: clicks }) => {
      choice.clear();
      if (clicks === 0) refocus();
    };
  }
}
