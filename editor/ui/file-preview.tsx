import { useComputed } from '@preact/signals';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { contentType, readTable } from 'vizframe/project';
import { hasPreview, isTable } from '../model/paths.ts';
import type { Content } from '../model/workspace.ts';
import { headOf } from '../text/spans.ts';
import { useView } from './view.ts';

const ROWS_AT_A_TIME = 100;
const MAX_COLUMNS = 100;
/** Of a larger table, only the start is read. */
const MAX_TABLE_LENGTH = 2_000_000;

export function FilePreview({ path }: { path: string }) {
  const { workspace, activeFile } = useView().workbench;
  const { contents } = workspace;
  const content = useComputed(() => contents.value.get(path)).value ?? '';
  if (isTable(path) && typeof content === 'string') return <Table path={path} text={content} />;
  if (hasPreview(path)) return <Image path={path} content={content} />;
  return (
    <p class="empty">
      {path} is {activeFile.value ? 'too large to edit here' : 'a binary file'} (
      {formatSize(content.length)}).
    </p>
  );
}

function Image({ path, content }: { path: string; content: Content }) {
  const [url, setUrl] = useState<string>();
  const [caption, setCaption] = useState('');
  const blob = useMemo(
    () => new Blob([content as BlobPart], { type: contentType(path) }),
    [content],
  );
  // An SVG runs no scripts in an <img>. Opened in a tab of its own, a blob: URL would run them in
  // this page's origin, and a data: URL has no origin.
  useLayoutEffect(() => {
    const reader = new FileReader();
    reader.onload = () => setUrl(reader.result as string);
    reader.readAsDataURL(blob);
    return () => reader.abort();
  }, [blob]);
  return (
    <figure class="image-preview">
      {url && (
        <img
          src={url}
          alt={path}
          onLoad={({ currentTarget: image }) =>
            setCaption(`${image.naturalWidth} × ${image.naturalHeight}, ${formatSize(blob.size)}`)
          }
          onError={() => setCaption(`${path} is not an image that this browser can read.`)}
        />
      )}
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

function Table({ path, text }: { path: string; text: string }) {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const table = useMemo(() => readTable(headOf(text, MAX_TABLE_LENGTH), path), [text]);
  const columns = table.columns.slice(0, MAX_COLUMNS);
  const rows = table.rows.slice(0, shown);
  const alignments = columns.map((column) =>
    rows.every((row) => /^(NA|NaN)?$/.test(row[column]!) || !Number.isNaN(Number(row[column])))
      ? 'numeric'
      : undefined,
  );
  const isCut = text.length > MAX_TABLE_LENGTH;
  return (
    <div class="table-preview" role="group" aria-label={path} tabIndex={0}>
      <p>
        {isCut && 'Over '}
        {count(table.rows.length, 'row')}, {count(table.columns.length, 'column')}
        {table.columns.length > MAX_COLUMNS &&
          `, of which the first ${MAX_COLUMNS} are shown`}.{' '}
        {!isCut && table.diagnostics[0]?.message}
      </p>
      <table>
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th class={alignments[at]}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {columns.map((column, at) => (
                <td class={alignments[at]}>{row[column]}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {shown < table.rows.length && (
        <button class="button" onClick={() => setShown(shown * 2)}>
          Show more rows
        </button>
      )}
    </div>
  );
}

function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

function formatSize(bytes: number): string {
  if (bytes < 1000) return count(bytes, 'byte');
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
