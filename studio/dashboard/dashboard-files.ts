// The vizzes that a dashboard is made of: one that holds the table, one for each tile, and the board.
import type { Files } from 'vizframe';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import { settingsOf } from '../chart/settings.ts';
import { lines, literal, paragraphs, manifestFiles } from '../chart/writing.ts';
import { slugify } from '../names/slug.ts';
import { t } from '../texts/index.ts';
import type { HeldTable } from './held-table.ts';
import { tileFiles, tileTitle, tileHeading } from './tile-files.ts';
import { dashboardFor, type Tile } from './tiles.ts';

/** Each of a tile's rows is two of these, and the heading has one. */
const ROW_HEIGHT = 48;
/** Of each half of a slug. */
const MOST_LETTERS = 30;

export interface Part {
  title: string;
  files: Files;
}

export interface Plan {
  /** The slugs that its vizzes would like. The table is the first, and the board the last. */
  slugs: string[];
  /** Gives the vizzes, once it is known which import names they get. */
  make(names: string[]): Part[];
}

export function planDashboard(title: string, table: HeldTable): Plan {
  const placed = dashboardFor(table.fields);
  const boardTitle = t('dashboard.title', { title });
  const tableTitle = t('dashboard.tableTitle', { title });

  function make([tableName, ...names]: string[]): Part[] {
    const heading = { text: `# ${asMarkdown(title)}`, x: 0, y: 0, w: 12, h: 1 };
    const tiles = placed.map(({ tile, x, y, w, h }, index) => ({
      viz: names[index],
      title: tileHeading(tile),
      x,
      y: 2 * y - 1,
      w,
      h: 2 * h,
    }));
    const board = { version: 1, table: tableName, link: ['filters'], rowHeight: ROW_HEIGHT };
    const boardFiles = { [BOARD]: boardText(board, [heading, ...tiles]) };
    return [
      { title: tableTitle, files: { ...tableFiles(table), ...manifestFiles(tableTitle) } },
      ...placed.map(({ tile }) => ({ title: tileTitle(tile), files: tileFiles(tile, tableName!) })),
      { title: boardTitle, files: { ...boardFiles, ...manifestFiles(boardTitle) } },
    ];
  }

  const tileSlugs = placed.map(({ tile }) => tileSlug(title, tile));
  return { slugs: [slugOf(title, 'data'), ...tileSlugs, slugOf(title, 'dashboard')], make };
}

export function tileSlug(dashboard: string, tile: Tile): string {
  const isChart = tile.kind === 'bars' || tile.kind === 'time';
  return slugOf(
    dashboard,
    isChart ? tile.by.name : `${tile.kind} ${'by' in tile ? tile.by.name : ''}`,
  );
}

const slugOf = (...halves: string[]) =>
  halves
    .map((half) => [...slugify(half)].slice(0, MOST_LETTERS).join('').replace(/-$/, ''))
    .join('-');

function tableFiles({ path, content, specifier, fields }: HeldTable): Files {
  const code = paragraphs(
    lines(
      '// Every tile imports the table from here. Replace its file, and they all follow.',
      "import { link } from 'vizframe/filters';",
      `import table from ${literal(specifier)};`,
    ),
    'export { table };',
    lines('export const settings = {', "  color: '#4269d0',", settingsOf(fields), '};'),
    lines(
      'export function main(container, options) {',
      '  link(table, options, settings).table(container);',
      '}',
    ),
  );
  return { 'index.js': code, [path]: content };
}

/** With a tile on each line. */
function boardText(settings: object, tiles: object[]): string {
  const inOneLine = (value: unknown) => JSON.stringify(value, null, 1).replace(/\n */g, ' ');
  const entries = Object.entries(settings).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)},`,
  );
  const list = tiles.map((tile) => `    ${inOneLine(tile)}`).join(',\n');
  return `${lines('{', ...entries, '  "tiles": [', list, '  ]', '}')}\n`;
}

/** It stays as it is written, and no part of it becomes a link. */
const asMarkdown = (text: string) =>
  text.replace(/\s+/g, ' ').replace(/[\\`*_[\]<>&~#|.:@/]/g, '\\$&');
