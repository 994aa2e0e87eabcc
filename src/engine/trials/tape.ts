import { compareNumbers, SMALLEST_NUMBER, snapToZero } from '../../values/digits.ts';
import { actRarely } from '../calculation/plain-numbers.ts';
import type { Engine } from '../engine.ts';
import { CHUNK_MASK, EMPTY, FORCED, NUMBER, PENDING, STALE } from '../storage/chunk.ts';
import type { Stretch } from '../storage/column.ts';
import * as Step from '../templates/steps.ts';
import type { Stop } from './route.ts';

/** An instruction is four integers: its action, the register that it sets, and two more. */
const INSTRUCTION = 4;

// Besides the arithmetic of steps, on two registers, there are these actions. All but SELECT name a stop.
/** Replaces the outcome of a comparison by the first register or the second. The true outcomes are its higher bits. */
export const SELECT = 24;
/** Reads a cell. The last integer says whether an empty one is 0. */
export const FETCH = 25;
/** Puts a register into its cell. */
export const PUBLISH = 26;
/** Calculates a formula that is not plain. */
export const CALCULATE = 27;
export const OUTCOMES_SHIFT = 5;

/**
 * A route as one long list of instructions on registers. Its plain formulas stay stale in their cells, and so cost no
 * bookkeeping, except those that something else reads. NaN stands for whatever is no number: such a result is not
 * published, and its reader has the cell calculated in the usual way.
 */
export class Tape {
  readonly #engine: Engine;
  readonly #instructions: Int32Array;
  readonly #registers: Float64Array;
  readonly #stops: readonly Stop[];
  readonly #published: readonly Stretch[];
  readonly #pair = new Float64Array(2);

  constructor(
    engine: Engine,
    instructions: Int32Array,
    registers: Float64Array,
    stops: readonly Stop[],
    published: readonly Stretch[],
  ) {
    this.#engine = engine;
    this.#instructions = instructions;
    this.#registers = registers;
    this.#stops = stops;
    this.#published = published;
  }

  play(): void {
    const instructions = this.#instructions;
    const registers = this.#registers;
    this.#engine.staleness.lend(this.#published);
    for (let place = 0; place < instructions.length; place += INSTRUCTION) {
      const action = instructions[place];
      const target = instructions[place + 1];
      const first = instructions[place + 2];
      const second = instructions[place + 3];
      if (action >= SELECT) {
        if (action === FETCH) this.#fetch(target, this.#stops[first], second === 1);
        else if (action === PUBLISH) this.#publish(target, this.#stops[first]);
        else if (action === CALCULATE) this.#engine.scheduler.settle(this.#stops[first].column, this.#stops[first].row);
        else if (!Number.isNaN(registers[target])) {
          const isTrue = (action >> OUTCOMES_SHIFT) & (1 << (registers[target] + 1));
          registers[target] = registers[isTrue ? first : second];
        }
        continue;
      }
      const a = registers[first];
      const b = registers[second];
      let result: number;
      if (action === Step.MULTIPLY) result = a * b;
      else if (action === Step.SUBTRACT) result = a - b;
      else if (action === Step.ADD) result = a + b;
      else if (action === Step.DIVIDE) result = a / b;
      else if (action === Step.FINAL_ADD) result = snapToZero(a + b, a);
      else if (action === Step.FINAL_SUBTRACT) result = snapToZero(a - b, a);
      else if (action === Step.MIN) result = Math.min(a, b);
      else if (action === Step.MAX) result = Math.max(a, b);
      else if (Number.isNaN(a) || Number.isNaN(b)) result = Number.NaN;
      else if (action === Step.COMPARE) result = compareNumbers(a, b);
      else if (action === Step.NEGATE) result = 0 - a;
      else if (action === Step.ABS) result = Math.abs(a);
      else {
        this.#pair[0] = a;
        this.#pair[1] = b;
        actRarely(action, this.#pair, 0);
        result = this.#pair[0];
      }
      const size = Math.abs(result);
      if (size < SMALLEST_NUMBER) registers[target] = 0;
      else registers[target] = size <= Number.MAX_VALUE ? result : Number.NaN;
    }
  }

  #fetch(target: number, { chunk, row }: Stop, isEmptyZero: boolean): void {
    const state = chunk.states[row & CHUNK_MASK];
    if ((state & (NUMBER | PENDING)) === NUMBER) this.#registers[target] = chunk.numbers[row & CHUNK_MASK];
    else this.#registers[target] = state === EMPTY && isEmptyZero ? 0 : Number.NaN;
  }

  #publish(source: number, { column, chunk, row }: Stop): void {
    const index = row & CHUNK_MASK;
    const result = this.#registers[source];
    if ((chunk.states[index] & ~FORCED) !== (NUMBER | STALE) || Number.isNaN(result)) return;
    column.clearStale(chunk, index);
    if (chunk.numbers[index] === result) return;
    chunk.writeNumber(index, result);
    this.#engine.calculator.results.noteChange(column.sheet, row, column.index, chunk);
  }
}
