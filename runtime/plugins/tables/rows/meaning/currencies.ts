// The codes and signs of currencies, as Intl knows them.

/** Everyday short forms that Intl has no way to give. */
const COLLOQUIAL = ['TL', 'RMB', 'Fr', '元', 'руб', 'грн'];
/** These write their own currency otherwise than English does. */
const AT_HOME = { JPY: 'ja', BGN: 'bg', PEN: 'es-PE', KES: 'en-KE', SAR: 'ar-SA', AED: 'ar-AE' };

let codes: Set<string> | undefined;
let signs: Set<string> | undefined;

/** Such as $, R$, USD or zł. */
export function isCurrency(unit: string): boolean {
  if (/^[A-Z]{0,3} ?\p{Sc}$|^\p{Sc} ?[A-Z]{2,3}$/u.test(unit)) return true;
  codes ??= new Set(Intl.supportedValuesOf('currency'));
  if (codes.has(unit)) return true;
  if (unit.length > 5) return false;
  signs ??= new Set([
    ...COLLOQUIAL,
    ...[...codes].map((code) => written(code, 'en', 'narrowSymbol')),
    ...Object.entries(AT_HOME).flatMap(([code, locale]) => [
      written(code, locale, 'symbol'),
      written(code, locale, 'name'),
    ]),
  ]);
  return signs.has(unit.replace(/\.$/, ''));
}

/** Whether a code is known well enough to have a sign abroad, as USD is and TOP is not. */
export function isMajorCurrency(code: string): boolean {
  return /^[A-Z]{3}$/.test(code) && written(code, 'en', 'symbol') !== code;
}

function written(
  currency: string,
  locale: string,
  currencyDisplay: Intl.NumberFormatOptions['currencyDisplay'],
): string {
  const parts = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay });
  const { value } = parts.formatToParts(1).find(({ type }) => type === 'currency')!;
  return value.replace(/\.?\p{Cf}*$/u, '');
}
