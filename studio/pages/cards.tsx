import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { GalleryViz } from 'vizframe/project';
import { encodePath } from '../../runtime/base/path.ts';
import { gallery } from '../gallery/catalog.ts';
import { titleOf, type Shelf } from '../gallery/shelf.ts';
import type { SavedViz } from '../library/format.ts';
import { loadViz } from '../library/library.ts';
import { namesEverIn } from '../library/names-in.ts';
import { importNameOf } from '../library/records.ts';
import type { Importer } from '../names/imports.ts';
import { hrefOf, type Place } from '../route.ts';
import { t, formatTime } from '../texts/index.ts';
import { Icon, IconLink } from '../ui/icon.tsx';
import { Menu } from '../ui/menu.tsx';
import { fork, recordItems } from './actions.tsx';
import { useBrokenImports } from './broken-imports.ts';
import { Preview } from './preview.tsx';
import { SavedPicture } from './saved-picture.tsx';

interface CardProps {
  place: Place;
  state?: string;
  title: string;
  picture: ComponentChildren;
  /** Gives the viz, if it is one whose imports the user can break and mend. */
  read?(): Promise<Importer | undefined>;
  /** Those of a dashboard. */
  parts: { place: Place; title: string }[];
  children: ComponentChildren;
}

function Card({ place, state, title, picture, read, parts, children }: CardProps) {
  const card = useRef<HTMLLIElement>(null);
  const [broken] = useBrokenImports(card, read);
  return (
    <li class="card" ref={card}>
      <div class="picture">
        <Icon name={broken ? 'alert' : 'chart'} />
        {!broken && picture}
      </div>
      <div class="caption">
        <h3>
          <a href={hrefOf({ place, state })}>{title}</a>
        </h3>
        {broken && <p class="broken">{t.words(broken.text)}</p>}
        {children}
        {parts.length > 0 && (
          <details class="parts">
            <summary>{t('gallery.parts', { count: parts.length })}</summary>
            <ul>
              {parts.map((part) => (
                <li>
                  <a href={hrefOf(part)}>{part.title}</a>
                </li>
              ))}
            </ul>
          </details>
        )}
      </div>
    </li>
  );
}

function ShelfPicture({ place, thumbnail }: { place: Place; thumbnail: string | undefined }) {
  const [broken, setBroken] = useState<string>();
  if (!thumbnail || thumbnail === broken) return <Preview place={place} />;
  return <img src={thumbnail} alt="" loading="lazy" onError={() => setBroken(thumbnail)} />;
}

export function GalleryCard({
  shelf,
  viz,
  parts,
}: {
  shelf: Shelf;
  viz: GalleryViz;
  parts: GalleryViz[];
}) {
  const place = shelf.placeOf(viz.name);
  const picture = <ShelfPicture place={place} thumbnail={shelf.thumbnailOf(viz)} />;
  const read = async () => {
    const files = await shelf.codeOf(viz);
    return { files, carried: {}, trusted: shelf.trusted.value, shelf };
  };
  const page = `v/${viz.name}/`;
  const hasPage = place.kind === 'viz' && gallery.value.offline?.files[`${page}index.html`];
  return (
    <Card
      place={place}
      title={titleOf(viz)}
      picture={picture}
      read={shelf.folder && read}
      parts={parts.map((part) => ({ place: shelf.placeOf(part.name), title: titleOf(part) }))}
    >
      {viz.description && <p class="description">{viz.description}</p>}
      {hasPage && <IconLink icon="expand" label={t('gallery.openPage')} href={encodePath(page)} />}
    </Card>
  );
}

export function SavedCard({ record, parts }: { record: SavedViz; parts: SavedViz[] }) {
  const read = async () => (await loadViz(record.id))?.project;
  async function forkSaved() {
    const project = await read();
    if (project) await fork(project);
  }
  const items = [{ label: t('menu.fork'), run: forkSaved }, ...recordItems(record)];
  return (
    <Card
      place={{ kind: 'saved', key: record.id }}
      parts={parts.map(({ id, title }) => ({ place: { kind: 'saved', key: id }, title }))}
      state={record.state}
      title={record.title}
      picture={<SavedPicture record={record} />}
      read={async () => ((await namesEverIn(record)).length > 0 ? read() : undefined)}
    >
      <p class="description">
        {!record.trusted && <span class="badge">{t('common.sealed')}</span>} {importNameOf(record)}{' '}
        · {formatTime(record.modified)}
      </p>
      <Menu label={t('menu.actionsFor', { title: record.title })} groups={[items]} />
    </Card>
  );
}
