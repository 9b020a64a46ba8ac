import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { hasWords } from '../../ui/words.ts';
import type { Command } from '../api.ts';
import { formatKeys } from './keys.ts';
import { Popup } from './popup.tsx';
import { useView } from './view.ts';

const MAX_SHOWN = 80;

/** Lists the commands with their shortcuts, and the files. */
export function Palette() {
  const view = useView();
  const { workbench, t } = view;
  const [query, setQuery] = useState('');
  const [index, setIndex] = useState(0);
  const list = useRef<HTMLDivElement>(null);

  const files = workbench.workspace.visiblePaths.value.map((path): Command => ({
    title: t('palette.openFile', { path }),
    run: () => workbench.reveal(path),
  }));
  const matches = [
    ...Object.values(view.commands),
    ...(view.textEditor.value?.shortcuts ?? []),
    ...files,
  ]
    .filter(({ title }) => hasWords(title, query))
    .slice(0, MAX_SHOWN);
  useLayoutEffect(() => {
    list.current?.children[index]?.scrollIntoView({ block: 'nearest' });
  }, [index, query]);

  const close = () => void (view.paletteOpen.value = false);
  const choose = (command: Command | undefined) => {
    if (!command) return;
    // While the dialog is open, a command could move the focus nowhere else.
    list.current!.closest('dialog')!.close();
    close();
    command.run();
  };
  const onKey = (event: KeyboardEvent) => {
    const by = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (by !== undefined) setIndex((index + by) % matches.length || 0);
    else if (event.key === 'Enter') choose(matches[index]);
    else return;
    event.preventDefault();
  };
  const place = (size: DOMRect, editor: HTMLElement) => {
    const box = editor.getBoundingClientRect();
    return { x: box.left + (box.width - size.width) / 2, y: box.top + 48 };
  };

  return (
    <Popup label={t('command.palette')} name="palette" place={place} onClose={close}>
      <input
        type="text"
        role="combobox"
        aria-label={t('palette.field')}
        aria-controls="commands"
        aria-expanded={matches.length > 0}
        aria-activedescendant={matches[index] && `command-${index}`}
        placeholder={t('palette.field')}
        autocapitalize="off"
        spellcheck={false}
        onKeyDown={onKey}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setIndex(0);
        }}
      />
      <div
        ref={list}
        id="commands"
        role="listbox"
        aria-label={t('palette.list')}
        hidden={matches.length === 0}
      >
        {matches.map((command, at) => (
          <div
            key={command.title}
            id={`command-${at}`}
            role="option"
            aria-selected={at === index}
            onClick={() => choose(command)}
          >
            <span class="name">{command.title}</span>
            {command.keys && <kbd>{formatKeys(command.keys, t)}</kbd>}
          </div>
        ))}
      </div>
      {matches.length === 0 && <p class="empty">{t('palette.empty')}</p>}
    </Popup>
  );
}
