import { groups, interpolateObject, sort } from 'd3';
import rows from './countries.csv';

export interface Country {
  name: string;
  region: string;
  population: number;
  lifeExpectancy: number;
  fertility: number;
}

export const FIRST_YEAR = 1955;
export const LAST_YEAR = 2005;
const YEARS_APART = 5;

const histories: Country[][] = groups(rows, (row) => row.country).map(([name, years]) =>
  sort(years, (row) => row.year).map((row) => ({
    name,
    region: row.region,
    population: +row.population,
    lifeExpectancy: +row.life_expectancy,
    fertility: +row.fertility,
  })),
);

/** Every country in a year, which may lie between two that were recorded. Large ones come first. */
export function countriesIn(year: number): Country[] {
  const step = (year - FIRST_YEAR) / YEARS_APART;
  const countries = histories.map((history) =>
    interpolateObject(history[Math.floor(step)], history[Math.ceil(step)])(step % 1),
  );
  return sort(countries, (country) => -country.population);
}
