// Whether the numbers of a column add up. Sales do, and prices and temperatures do not.
import type { ColumnDescription, TableDescription } from 'vizframe';
import { isMajorCurrency } from '../../runtime/plugins/tables/rows/meaning/currencies.ts';
import { folded } from '../../ui/words.ts';

export type Summary = 'sum' | 'mean';

/** Matches any of the words in a column's name. One that ends in `-` is a stem, and Chinese has no spaces. */
function anyOf(words: string): RegExp {
  const patterns = words
    .trim()
    .split(/\s+/)
    .map((word) => {
      if (!/^[a-z]/.test(word)) return word;
      return word.endsWith('-') ? `\\b${word.slice(0, -1)}` : `\\b${word}s?\\b`;
    });
  return new RegExp(patterns.join('|'));
}

/** These win over the words for what adds up, as in "cost per unit" and "sales growth". */
const RATES = anyOf(`
  per rate ratio percent- pct share avg average mean median min max minimum maximum index rank- score rating
  price unit.cost margin growth change density age temp- cumul- running ytd capita open high low close % /[a-z]
  por tasa porcentaje promedio media indice precio edad acumulad-  oran- yuzde- ortalama- endeks- fiyat- basina birim yas
  pro preis- anteil- quote durchschnitt-  par taux prix moyen-  taxa preco
  率 比 均 价 指数 分数 评分 年龄 温 每 累计`);

/** What is there at a time. It adds up over places, but not over years. */
const STOCKS = anyOf(`
  population pop inhabitant resident balance stock inventory asset debt employee headcount subscriber member area gdp
  poblacion habitante saldo existencia  nufus- bakiye- stok-  einwohner- bevolkerung bestand  habitant solde populacao
  人口 余额 库存 面积`);

const MONEY = anyOf(`
  amount sale revenue turnover profit loss losses cost expense expenditure spend- spent budget payment paid
  fee tax fare tip debit credit deposit withdrawal donation
  importe monto venta ingreso beneficio ganancia gasto coste costo  tutar- satis- gelir- gider- ciro- kar maliyet- harcama-
  bedrag importo belopp kwota  soll haben betrag umsatz- gewinn kosten  montant vente depense recette  venda receita despesa lucro
  额 收入 支出 利润 成本 费`);

const COUNTS = anyOf(`
  total sum count number.of num n quantity qty unit volume sold order case death birth visit visitor view pageview click
  impression download session passenger arrival vote export import production output emission consumption generation
  precipitation rain- hour
  cantidad numero.de unidades pedido caso voto  toplam- miktar- adet adedi sayi-
  summe anzahl menge absatz  quantite nombre.de  quantidade
  量 总 合计 人数 次数 件数`);

/** What one person or thing has or costs, though it is money. */
const LEVELS = anyOf(`
  salary wage income rent  salario sueldo alquiler  maas- kira-  gehalt miete  salaire loyer  工资 租金`);

/**
 * The table's own total settles it, and then the column's name and unit. In doubt it is the mean,
 * which cannot mislead as a sum of temperatures would.
 */
export function summaryOf(
  column: ColumnDescription,
  table: TableDescription,
  spansTime: boolean,
): Summary {
  if (column.unit === '%') return 'mean';
  const words = wordsIn(column.name);
  if (RATES.test(words)) return 'mean';
  if (isSummedIn(table, column.name)) return 'sum';
  if (STOCKS.test(words)) return spansTime ? 'mean' : 'sum';
  return COUNTS.test(words) || (isMoney(column) && !LEVELS.test(words)) ? 'sum' : 'mean';
}

export function isMoney({ name, unit }: Pick<ColumnDescription, 'name' | 'unit'>): boolean {
  return unit ? unit !== '%' : /\p{Sc}/u.test(name) || MONEY.test(wordsIn(name));
}

/** Beside a column of currencies, these are money too. */
const WORTH = anyOf(`
  total value price balance net gross  valor precio saldo  fiyat- bakiye- toplam-  preis- wert summe  prix solde  价`);

export const mayBeMoney = (column: Pick<ColumnDescription, 'name' | 'unit'>) =>
  isMoney(column) || WORTH.test(wordsIn(column.name)) || LEVELS.test(wordsIn(column.name));

/** As "Amount (EUR)" and "sales_usd" do, and "Sales, all" does not. */
export function namesCurrency({ name, unit }: Pick<ColumnDescription, 'name' | 'unit'>): boolean {
  const last =
    /(?:(?<!\p{L})\p{L}{3}|(?<=\p{Ll})\p{Lu}\p{L}\p{L})(?=\P{L}*$)/u.exec(name)?.[0] ?? '';
  const isCode =
    Intl.supportedValuesOf('currency').includes(last) || isMajorCurrency(last.toUpperCase());
  return !!unit || /\p{Sc}/u.test(name) || isCode;
}

function isSummedIn({ rows, rowCount, totals }: TableDescription, name: string): boolean {
  const sum = rows.reduce((all, row) => all + Number(row[name]), 0);
  const isSum = (total: unknown) => Math.abs(Number(total) - sum) < Math.abs(sum) / 100;
  return rows.length === rowCount && totals.some((row) => isSum(row[name]));
}

/** In lower case and without accents, with spaces between the words. */
function wordsIn(name: string): string {
  return folded(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).replace(/[_.]/g, ' ');
}
