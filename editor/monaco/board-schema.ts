import { BOARD_DEFAULTS, BOARD_LIMITS, BOARD_VERSION } from '../../runtime/plugins/board/board.ts';
import type { T } from '../texts/index.ts';

/** For completion and hover. It requires no field and forbids none: the runtime says more. */
export function boardSchema(t: T) {
  const { columns, rows, tiles, minRowHeight, maxRowHeight } = BOARD_LIMITS;
  const whole = (description: string, minimum: number, maximum: number) => ({
    type: 'integer',
    description,
    minimum,
    maximum,
  });
  const setting = (name: keyof typeof BOARD_DEFAULTS, minimum: number, maximum: number) => ({
    ...whole(t(`designer.schema.${name}`, { value: BOARD_DEFAULTS[name] }), minimum, maximum),
    default: BOARD_DEFAULTS[name],
  });
  const snippet = (kind: 'viz' | 'text', size: string) => ({
    label: kind,
    description: t(`designer.schema.${kind}`),
    bodyText: `{ "${kind}": "$1", "x": \${2:0}, "y": \${3:0}, ${size} }`,
  });

  return {
    properties: {
      version: { description: t('designer.schema.version'), default: BOARD_VERSION },
      columns: setting('columns', 1, columns),
      rowHeight: setting('rowHeight', minRowHeight, maxRowHeight),
      link: { type: 'array', description: t('designer.schema.link'), items: { type: 'string' } },
      table: { type: 'string', description: t('designer.schema.table') },
      tiles: {
        type: 'array',
        description: t('designer.schema.tiles'),
        maxItems: tiles,
        items: {
          defaultSnippets: [
            snippet('viz', '"w": ${4:6}, "h": ${5:4}'),
            snippet('text', '"w": ${4:12}, "h": ${5:1}'),
          ],
          properties: {
            viz: { type: 'string', description: t('designer.schema.viz') },
            text: { type: 'string', description: t('designer.schema.text') },
            x: whole(t('designer.schema.x'), 0, columns - 1),
            y: whole(t('designer.schema.y'), 0, rows - 1),
            w: whole(t('designer.schema.w'), 1, columns),
            h: whole(t('designer.schema.h'), 1, rows),
            title: { type: 'string', description: t('designer.schema.title') },
            state: { type: 'object', description: t('designer.schema.state') },
          },
        },
      },
    },
  };
}
