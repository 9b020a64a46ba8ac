// The linked key `filters`, as a reader would say it.
import { DAY, endOf, numberOf } from '../../runtime/plugins/filters/module/data/dates.ts';
import { isPlainObject } from '../run/app/clone.ts';

const en = {
  filters: 'Filters',
  none: 'No filters. Choose in a chart to set one.',
  clear: (filter: string) => `Clear the filter ${filter}`,
  clearAll: 'Clear all',
  empty: '(empty)',
};

export const FILTER_TEXTS: Record<string, typeof en> & { en: typeof en } = {
  en,
  es: {
    filters: 'Filtros',
    none: 'Sin filtros. Elige en un gráfico para poner uno.',
    clear: (filter) => `Quitar el filtro ${filter}`,
    clearAll: 'Quitar todos',
    empty: '(vacío)',
  },
  tr: {
    filters: 'Filtreler',
    none: 'Filtre yok. Eklemek için bir grafikte seçim yapın.',
    clear: (filter) => `Filtreyi kaldır: ${filter}`,
    clearAll: 'Tümünü kaldır',
    empty: '(boş)',
  },
  zh: {
    filters: '筛选',
    none: '未筛选。在图表中选择即可筛选。',
    clear: (filter) => `清除筛选：${filter}`,
    clearAll: '全部清除',
    empty: '（空）',
  },
};

export interface Wording {
  locales: readonly string[];
  texts: typeof en;
}

const MOST_NAMED = 3;
/** A number with more decimals than these is where a brush happened to end. */
const MOST_DECIMALS = 3;
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d[\d:.]*Z?)?$/;

/** What a filter lets through. Undefined for anything that is no filter. */
export function inWords(filter: unknown, wording: Wording): string | undefined {
  if (!isPlainObject(filter)) return undefined;
  const { values, range } = filter;
  const style = { ...wording, unit: typeof filter.unit === 'string' ? filter.unit : '' };
  if (Array.isArray(values) && values.length > 0) return valuesInWords(values, style);
  return Array.isArray(range) ? rangeInWords(range[0], range[1], style) : undefined;
}

interface Style extends Wording {
  /** Values of `%` are fractions. */
  unit: string;
}

function valuesInWords(values: unknown[], style: Style): string {
  const named = values.slice(0, MOST_NAMED).map((value) => valueInWords(value, style));
  const more = values.length > MOST_NAMED ? ` +${values.length - MOST_NAMED}` : '';
  return named.join(named.some((name) => name.includes(',')) ? '; ' : ', ') + more;
}

function valueInWords(value: unknown, style: Style): string {
  if (value == null || value === '') return style.texts.empty;
  if (isDate(value)) return dateFormat(style, numberOf(value) % DAY !== 0).format(numberOf(value));
  return typeof value === 'number' ? numberInWords(value, style) : String(value);
}

function rangeInWords(from: unknown, to: unknown, style: Style): string | undefined {
  if (isOpen(from)) return isOpen(to) ? undefined : `≤ ${valueInWords(to, style)}`;
  if (isOpen(to)) return `≥ ${valueInWords(from, style)}`;
  if (isDate(from) && isDate(to)) {
    const [start, end] = [numberOf(from), endOf(to)];
    if (isMonthStart(start) && isMonthStart(end + 1)) {
      const months = { year: 'numeric', month: 'short', timeZone: 'UTC' } as const;
      return new Intl.DateTimeFormat(style.locales, months).formatRange(start, end);
    }
    const isWholeDays = start % DAY === 0 && (end % DAY === 0 || (end + 1) % DAY === 0);
    return dateFormat(style, !isWholeDays).formatRange(start, end);
  }
  if (typeof from !== 'number' || typeof to !== 'number' || from > to) return undefined;
  const isExact = [from, to].every((end) => end === Number(end.toFixed(MOST_DECIMALS)));
  // Otherwise its ends get the digits that its length calls for.
  const decimals =
    isExact || from === to ? undefined : Math.max(0, 2 - Math.floor(Math.log10(to - from)));
  const ends = [from, to].map((end) => numberInWords(end, style, decimals));
  return [...new Set(ends)].join(' – ');
}

const isMonthStart = (time: number) => time % DAY === 0 && new Date(time).getUTCDate() === 1;

const isOpen = (end: unknown) => end == null || end === Infinity || end === -Infinity;

const isDate = (value: unknown) =>
  (value instanceof Date || (typeof value === 'string' && ISO_DATE.test(value))) &&
  !Number.isNaN(numberOf(value));

/** Four digits with no unit are not grouped, since they may be a year. */
function numberInWords(value: number, { locales, unit }: Style, decimals = 12): string {
  const isShare = unit === '%';
  const written = value.toLocaleString(locales, {
    style: isShare ? 'percent' : 'decimal',
    maximumFractionDigits: Math.min(20, Math.max(0, isShare ? decimals - 2 : decimals)),
    useGrouping: unit ? 'auto' : 'min2',
  });
  return unit && !isShare ? `${written}\u00a0${unit}` : written;
}

/** A table's dates are in UTC. */
function dateFormat({ locales }: Style, hasTime: boolean) {
  const timeStyle = hasTime ? 'short' : undefined;
  return new Intl.DateTimeFormat(locales, { dateStyle: 'medium', timeStyle, timeZone: 'UTC' });
}
