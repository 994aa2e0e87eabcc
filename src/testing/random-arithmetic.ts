// Random formulas of plain arithmetic, each with a structure of its own.
import { seededRandom } from '../math/random.ts';
import { cellName } from '../values/address.ts';
import type { Scalar } from '../values/value.ts';
import type { Sheets } from './random-books.ts';

export const INPUTS = ['Inputs!A1', 'Inputs!A2', 'Inputs!A3'];
export const ARITHMETIC_NAMES = { Rate: '=Inputs!$A$1', Twice: '=Inputs!$A$2*2' };

const ODD_VALUES = [null, 'a', '3', true, 1e308, 3e-308, 0.1 + 0.2, 0.3];

/** A sheet `Model` whose formulas read the cells before them, and a sheet `Inputs`. */
export class RandomArithmetic {
  readonly #random: () => number;

  constructor(seed: number) {
    this.#random = seededRandom(seed);
  }

  sheets(rows: number, columns: number): Sheets {
    const cell = (row: number, column: number): Scalar => {
      if (row === 0 || this.#random() < 0.1) return this.value();
      return `=${this.#formula(row, columns, column)}`;
    };
    return {
      Model: Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, at) => cell(row, at))),
      Inputs: INPUTS.map(() => [this.value()]),
    };
  }

  value(): Scalar {
    return this.#random() < 0.08 ? this.#pick(ODD_VALUES) : (this.#below(40) - 10) / this.#pick([1, 1, 4, 10]);
  }

  /** One in five is not plain, so that the two ways of calculating meet. */
  #formula(row: number, columns: number, column: number): string {
    const plain = this.#expression(row, columns, this.#below(4));
    const above = `${cellName(Math.max(0, row - 3), column)}:${cellName(row - 1, column)}`;
    const others = [`IFERROR(${plain},2)`, `IFERROR(SUM(${above}),1)+${plain}`, `N(INDIRECT("A${row}"))+Twice`];
    return this.#random() < 0.2 ? this.#pick(others) : plain;
  }

  #expression(row: number, columns: number, depth: number): string {
    if (depth === 0) return this.#operand(row, columns);
    const part = (): string => this.#expression(row, columns, this.#below(depth));
    const space = this.#pick(['', '', '', ' ']);
    const operation = (): string => `${part()}${space}${this.#pick([...'++--**/^'])}${space}${part()}`;
    return this.#pick([
      operation,
      operation,
      operation,
      () => `(${space}${operation()})${this.#pick(['', '', '%'])}`,
      () => `${this.#pick(['-', '+', '--'])}${part()}`,
      () => `IF(${part()}${this.#pick(['<', '<=', '=', '<>', '>=', '>'])}${part()},${space}${part()},${part()})`,
      () => `${this.#pick(['MIN', 'max'])}(${Array.from({ length: 1 + this.#below(3) }, part)})`,
      () => `${this.#pick(['ABS', 'INT'])}(${part()})`,
      () => `ROUND(${part()},${this.#pick(['1', '-1', part()])})`,
    ])();
  }

  #operand(row: number, columns: number): string {
    const cell = cellName(Math.max(0, row - 1 - this.#below(3)), this.#below(columns));
    const fixed = cell.replace(/\d/, '$$$&');
    const numbers = ['0', '1', '2', '0.5', '7%', '12.25'];
    return this.#pick([cell, cell, fixed, `$${fixed}`, this.#pick(numbers), this.#pick([...INPUTS, 'Rate', 'Z9'])]);
  }

  #below(count: number): number {
    return Math.floor(this.#random() * count);
  }

  #pick<T>(choices: readonly T[]): T {
    return choices[this.#below(choices.length)];
  }
}
