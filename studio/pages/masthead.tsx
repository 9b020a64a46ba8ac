// The top of a gallery, in the studio and on an export's first page.
import { signal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ignoreWhileComposing } from '../../ui/composing.ts';
import { OfflineStatus } from '../offline/status.tsx';
import { t } from '../texts/index.ts';
import { Icon } from '../ui/icon.tsx';
import { languageGroup } from '../ui/language.ts';
import { Menu, type MenuItem } from '../ui/menu.tsx';
import { themeItems } from '../ui/theme.ts';

/** It outlives the page, so that coming back from a viz finds the gallery as it was left. */
export const search = signal('');

interface MastheadProps {
  title: string;
  /** What the menu has above the language and the theme. */
  groups: MenuItem[][];
  onNewViz?(): void;
}

export function Masthead({ title, groups, onNewViz }: MastheadProps) {
  return (
    <header class="masthead">
      <div class="name">
        <img src="icon.svg" alt="" width="28" height="28" />
        <h1>{title}</h1>
        <OfflineStatus />
      </div>
      <SearchBox />
      <div class="tools">
        {onNewViz && (
          <button class="button primary" onClick={onNewViz}>
            <Icon name="plus" />
            <span class="wide">{t('newViz.title')}</span>
          </button>
        )}
        <Menu label={t('menu.label')} groups={[...groups, languageGroup(), themeItems()]} />
      </div>
    </header>
  );
}

export function SearchResult({ found }: { found: number }) {
  const query = search.value;
  return (
    <p class={found === 0 ? 'nothing' : 'unseen'} role="status">
      {found === 0 && (query ? t('gallery.noMatch', { query }) : t('gallery.empty'))}
      {found > 0 && query && t('gallery.found', { count: found })}
    </p>
  );
}

function SearchBox() {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const focusOnSlash = (event: KeyboardEvent) => {
      if (event.key !== '/' || (event.target as Element).closest('input, dialog')) return;
      event.preventDefault();
      input.current?.focus();
    };
    addEventListener('keydown', focusOnSlash);
    return () => removeEventListener('keydown', focusOnSlash);
  }, []);
  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={t('gallery.search')}
        aria-keyshortcuts="/"
        placeholder={t('gallery.search')}
        value={search.value}
        onKeyDown={ignoreWhileComposing}
        onInput={(event) => (search.value = event.currentTarget.value)}
      />
    </label>
  );
}
