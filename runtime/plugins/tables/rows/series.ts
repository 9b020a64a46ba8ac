/** The index of a row that has no entry, since its value is among the numbers. */
export const NUMBER = -1;

/**
 * The values of a column, by row. An array of a million would take longer to fill and to collect than
 * the file takes to read. So rows that are alike can share an entry, and numbers can lie in a buffer.
 * A function that is given to a method is called once for each entry, and not for each row.
 */
export class Series<Value = unknown> {
  readonly length: number;

  /**
   * @param entries each is that of some row. Two of them may be equal.
   * @param indexes for each row, that of its entry, or `NUMBER`
   * @param numbers by row. There are none unless some row has one.
   */
  constructor(
    readonly entries: Value[],
    readonly indexes: Int32Array,
    readonly numbers?: Float64Array,
  ) {
    this.length = indexes.length;
  }

  static of<Value>(values: Value[]): Series<Value> {
    const indexes = new Int32Array(values.length);
    for (let row = 0; row < indexes.length; row++) indexes[row] = row;
    return new Series(values, indexes);
  }

  /** It is undefined where there is no such row. */
  at(row: number): Value {
    const index = this.indexes[row]!;
    return (index === NUMBER ? this.numbers![row] : this.entries[index]) as Value;
  }

  findIndex(test: (value: Value) => unknown): number {
    const { entries, indexes } = this;
    const isTested = new Uint8Array(entries.length);
    for (let row = 0; row < indexes.length; row++) {
      const index = indexes[row]!;
      if (index !== NUMBER && isTested[index]) continue;
      if (test(this.at(row))) return row;
      if (index !== NUMBER) isTested[index] = 1;
    }
    return -1;
  }

  find(test: (value: Value) => unknown): Value | undefined {
    return this.at(this.findIndex(test));
  }

  some(test: (value: Value) => unknown): boolean {
    return this.numbers ? this.findIndex(test) !== -1 : this.entries.some((each) => test(each));
  }

  every(test: (value: Value) => unknown): boolean {
    return !this.some((value) => !test(value));
  }

  map<Result>(convert: (value: Value) => Result): Series<Result> {
    const { entries, indexes } = this.numbers ? Series.of(this.toArray()) : this;
    return new Series(
      entries.map((value) => convert(value)),
      indexes,
    );
  }

  without(rows: Set<number>): Series<Value> {
    const entries: Value[] = [];
    const moved = Array<number>(this.entries.length);
    const indexes = new Int32Array(this.length - rows.size);
    const numbers = new Float64Array(this.numbers ? indexes.length : 0);
    for (let from = 0, to = 0; from < this.length; from++) {
      if (rows.has(from)) continue;
      const index = this.indexes[from]!;
      if (index === NUMBER) numbers[to] = this.numbers![from]!;
      indexes[to++] =
        index === NUMBER ? NUMBER : (moved[index] ??= entries.push(this.entries[index]!) - 1);
    }
    return new Series(entries, indexes, indexes.includes(NUMBER) ? numbers : undefined);
  }

  toArray(): Value[] {
    const values = Array<Value>(this.length);
    for (let row = 0; row < values.length; row++) values[row] = this.at(row);
    return values;
  }
}
