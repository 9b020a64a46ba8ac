// Numbers as people write them: with a currency or per cent, and a loss in any usual way.
import { plainCell, quoted, readWithComma, readWithPoint, type Reader } from '../cells.ts';
import { isCurrency, isMajorCurrency } from './currencies.ts';
import { namesCodes, type Reading, type Remark } from './reading.ts';

/** A cell that holds more than a number, taken apart. */
interface Amount {
  cell: string;
  /** With their marks, which only the column can tell apart. */
  digits: string;
  /** The power of ten that %, K or M stands for. */
  power: number;
  sign?: 'minus' | 'brackets' | 'trailing' | 'debit' | 'credit';
  unit?: string;
}

const PARTS = /^(\D{0,9}?)((?:(?<![\p{L}.])[.,])?\d(?:[\d.,'’ ]*\d)?)(\D{0,14})$/u;
/** The format of accountants shows a zero as a dash beside the currency. */
const ZERO = /^(?=.*\p{Sc})([^\d-]*)-([^\d-]*)$/u;
const MINUS = /[-−–‒]/;
const SHARES: Record<string, number> = { '%': -2, '‰': -3 };
const SCALE =
  /^ ?(?:(k|thousand)|(m[mn]?|million|mio\.?)|(bn?|billion|mrd\.?)|(tn?|trillion))(?!\p{L})/iu;

/** One reading for each decimal mark. `cells` are the column's different ones. */
export function numberReadings(cells: unknown[], name: string): Reading[] {
  const amounts = new Map<unknown, Amount>();
  const bare: unknown[] = [];
  for (const cell of cells) {
    const isBare = readWithPoint(cell) !== undefined || readWithComma(cell) !== undefined;
    const amount = isBare ? undefined : amountOf(cell);
    if (isBare) bare.push(cell);
    else if (amount) amounts.set(cell, amount);
  }
  const all = [...amounts.values()];
  const hasLetters = ({ unit }: Amount) => unit !== undefined && !/[\p{Sc}%‰]/u.test(unit);
  const areNames =
    namesCodes(name) || !all.some((each) => hasLetters(each) && looksLikeMoney(each));
  const kept = areNames ? all.filter((amount) => !hasLetters(amount)) : all;

  const shared = {
    type: 'number' as const,
    unit: kept.find(({ unit }) => unit)?.unit,
    objection: checkUnits(kept, bare) ?? checkSigns(kept, bare) ?? checkPadding(kept, bare),
  };
  const reader = (readDigits: Reader) => (cell: unknown) => {
    const number = readDigits(cell);
    const amount = number === undefined && (amounts.get(cell) ?? amountOf(cell));
    return amount && !(areNames && hasLetters(amount)) ? valueOf(amount, readDigits) : number;
  };
  return [
    { ...shared, setting: 'point', read: reader(readWithPoint) },
    { ...shared, setting: 'comma', read: reader(readWithComma) },
  ];
}

function amountOf(cell: unknown): Amount | undefined {
  if (typeof cell !== 'string' || cell.length > 50) return undefined;
  const text = plainCell(cell).replace(ZERO, (_, left, right) => `${left}0${right}`);
  const [, prefix = '', digits, suffix = ''] = PARTS.exec(text) ?? [];
  if (!digits) return undefined;

  // 12,- is twelve and no cents.
  let [before, after] = [prefix, suffix.replace(/^[.,][-–]{1,2}/, '')];
  const scale = SCALE.exec(after);
  after = after.slice(scale?.[0].length);
  const signs: Amount['sign'][] = [];
  if (before.includes('(') && after.includes(')')) {
    [before, after] = [before.replace('(', ''), after.replace(')', '')];
    signs.push('brackets');
  }
  if (MINUS.test(before)) signs.push('minus');
  if (MINUS.test(after)) signs.push('trailing');
  const side = /(?<!\p{L})(?:(DR)|CR)\.?$/iu.exec(after);
  if (side) signs.push(side[1] ? 'debit' : 'credit');
  before = before.replace(/[-−–‒+]/, '').trim();
  after = after.slice(0, side?.index).replace(MINUS, '').trim();

  // $5 USD has its currency twice.
  const unit = [before, after].filter(Boolean).join(' ') || undefined;
  const isMoney = unit !== undefined && !(unit in SHARES) && isCurrency(unit);
  if (signs.length > 1 || (unit && !isMoney && !Object.hasOwn(SHARES, unit))) return undefined;
  // 5 K is no amount of kyats, and 5m may be metres.
  if (/^[A-Z]$/i.test(after) || (scale && !isMoney)) return undefined;
  const power = scale ? 3 * scale.findLastIndex(Boolean) : (SHARES[unit!] ?? 0);
  return { cell, digits, power, sign: signs[0], unit };
}

function valueOf({ digits, power, sign }: Amount, readDigits: Reader): ReturnType<Reader> {
  const written = readDigits(digits);
  if (typeof written !== 'number') return written;
  // To multiply would make 7% 0.07000000000000001.
  const [mantissa, exponent] = written.toExponential().split('e');
  const size = Number(`${mantissa}e${Number(exponent) + power}`);
  return sign && sign !== 'credit' ? 0 - size : size;
}

/** Letters beside digits are mostly a name: R2, CAD101, TOP 10. */
function looksLikeMoney({ cell, digits, unit = '' }: Amount): boolean {
  if (/[.,]\d\d$|\d[.,'’ ]\d{3}/.test(digits)) return unit.length > 1 || /\s|,/.test(cell);
  if (!plainCell(cell).startsWith(unit)) return true;
  if (unit.length === 1 || !/\s/.test(cell) || /\D/.test(digits)) return false;
  return digits.length > 2 || isMajorCurrency(unit);
}

function checkUnits(amounts: Amount[], bare: unknown[]): Remark | undefined {
  const first = amounts.find(({ unit }) => unit);
  if (!first) return undefined;
  const other = amounts.find(({ unit }) => unit && unit !== first.unit);
  // Statements have the currency on their first line only. But 5 beside 12% may be 5% or 500%.
  const unmarked = first.power < 0 ? bare.find((cell) => /[1-9]/.test(String(cell))) : undefined;
  const cell = other?.cell ?? unmarked;
  const problem = `whose unit is not that of ${quoted(first.cell)}. So the whole column stays text. Give each unit a column of its own`;
  return cell === undefined ? undefined : { code: 'mixed-units', cell, problem };
}

/** Brackets also hold footnotes and standard errors, and 5- starts a band of ages. */
function checkSigns(amounts: Amount[], bare: unknown[]): Remark | undefined {
  const withSign = (wanted: Amount['sign']) => amounts.find(({ sign }) => sign === wanted);
  const isAlone = (wanted: Amount['sign']) =>
    bare.length === 0 && amounts.every(({ sign }) => sign === wanted);
  const hasUnit = amounts.some(({ unit }) => unit);
  const hasMinus = bare.some((cell) => MINUS.test(String(cell).trim()[0]!));
  const hasCents = amounts.some(({ digits }) => /[.,]\d\d$/.test(digits));
  const doubtful =
    (!hasUnit && (isAlone('brackets') || hasMinus) && withSign('brackets')) ||
    (!hasUnit && !hasCents && isAlone('trailing') && withSign('trailing')) ||
    // On an invoice, a credit is the negative one.
    (!withSign('debit') && withSign('credit'));
  const problem =
    'which may or may not be negative. So the whole column stays text. Write a loss with a minus before it';
  return doubtful ? { code: 'ambiguous-sign', cell: doubtful.cell, problem } : undefined;
}

/** Accounts and tariffs are numbered as 0101.21 too, but with no sign and no currency. */
function checkPadding(amounts: Amount[], bare: unknown[]): Remark | undefined {
  const find = (form: RegExp) => bare.find((cell) => typeof cell === 'string' && form.test(cell));
  const cell = find(/^\s*0\d{3,}\.\d/);
  if (!cell || amounts.length > 0 || find(/^\s*[-+−]/)) return undefined;
  const problem =
    'which may be a code or an amount. So the whole column stays text. Write amounts with no zeros in front';
  return { code: 'ambiguous-number', cell, problem };
}

/**
 * The decimal mark of a column whose numbers all fit both, as 1.234 does.
 * `isShown` says that the column's own cells point to it.
 */
export function guessMark(cells: unknown[], unit = '', delimiter?: string) {
  const texts = cells.map(String);
  const hasPoints = texts.some((text) => /\d\.\d/.test(text));
  const grouping = hasPoints ? 'comma' : 'point';
  const isMoney = unit !== '' && !(unit in SHARES);
  // Whatever writes 12.000 with three places would write 850.000 too.
  const isShown =
    texts.some((text) => /[.,]\d\d0/.test(text)) &&
    texts.some((text) => /^\D*[1-9]\d{0,2}\D*$/.test(text));
  const isUsual = delimiter === ',' || (!hasPoints && /^[$£¥]$/.test(unit));
  if (isShown) return { mark: grouping, isShown, isSure: isMoney || (isUsual && !hasPoints) };
  // Money seldom has three places, though fuel does.
  if (isMoney && (!hasPoints || delimiter === ';'))
    return { mark: grouping, isShown, isSure: isUsual };
  // Semicolons are the delimiter where the comma is the decimal mark.
  const mark = delimiter === ';' && !hasPoints ? 'comma' : 'point';
  return { mark, isShown, isSure: isUsual && !isMoney };
}
