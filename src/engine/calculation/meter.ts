import { WHOLE_SHEET } from '../../values/address.ts';
import { type CellError, numberError } from '../../values/error.ts';
import { ReckonerError } from '../../values/failure.ts';
import { Watch } from '../../values/watch.ts';
import type { Engine } from '../engine.ts';

const STEPS_A_HEARTBEAT = 1 << 18;

/** V8 throws optimised code away when it first takes a branch, so the first few stocktakings come early. */
const FIRST_INTERVAL = 1 << 8;

/** For so many formulas that it holds, a workbook may do the limit's work once more. */
const FORMULAS_AN_ALLOWANCE = 2_000_000;

/** Thrown to let other tasks have their turn. What is finished stays so. */
export const PAUSE = Symbol('pause');

/** One calculation as its caller sees it, though it may pause or wait and then go on. */
export interface Job {
  readonly watch: Watch;
  /** The work done before the present stretch. */
  steps: number;
  /** When to pause, as `performance.now` counts. */
  pauseAt: number;
}

/** Holds a calculation to its limits of work, memory and time. */
export abstract class Meter {
  /** Bytes of the arrays that the formulas under way hold. Whoever knows that some are let go sets it back. */
  held = 0;
  /** The result for the present formula, where it has passed a limit by itself. */
  protected verdict: CellError | undefined = undefined;
  /** How many formulas have been begun. */
  begun = 0;
  readonly #engine: Engine;
  #job: Job | undefined = undefined;
  #watch: Watch | undefined = undefined;
  #steps = 0;
  #nextHeartbeat = Infinity;
  #interval = FIRST_INTERVAL;
  #allowance = 0;
  #hasGrown = false;
  /** Bytes of the long texts and notes that have been put into cells. */
  #stored = 0;
  /** No formula has been begun since so many were, and so many steps were done. */
  #lastBegun = 0;
  #aloneSince = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The cell that is being calculated, as a message begins with it. */
  protected abstract get place(): string;

  /** Begins to count, from where a job has got to. */
  start(job: Job | undefined): void {
    const { limits, timeout } = this.#engine.settings;
    this.#job = job;
    this.#watch = job?.watch ?? (timeout === undefined ? undefined : new Watch('The calculation', { timeout }));
    this.#steps = this.#aloneSince = job?.steps ?? 0;
    this.#allowance = limits.work;
    this.#nextHeartbeat = Math.min(this.#steps + this.#interval, limits.work);
    this.#hasGrown = false;
    this.held = this.#stored = this.begun = this.#lastBegun = 0;
    this.verdict = undefined;
  }

  /** From now on no work is refused. */
  stop(): void {
    if (this.#job) this.#job.steps = this.#steps;
    this.#job = undefined;
    this.#nextHeartbeat = Infinity;
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > this.#nextHeartbeat) this.#takeStock();
  }

  /** Counts work that must not be broken off. The next `spend` answers for it. */
  owe(steps: number): void {
    this.#steps += steps;
  }

  /** Counts memory that the present formula takes. */
  hold(bytes: number): void {
    this.held += bytes;
    if (this.held + this.#stored > this.#engine.settings.limits.memory) this.#refuseMemory();
  }

  /** Counts memory that a result keeps in its cell, beyond the cell's own. */
  store(bytes: number): void {
    this.#stored += bytes;
    if (this.#stored > this.#engine.settings.limits.memory) this.#refuseMemory();
  }

  #refuseMemory(): never {
    const { memory } = this.#engine.settings.limits;
    throw this.#refusal(`${memory} bytes for arrays, texts and references (memory)`, this.held > memory / 2);
  }

  #takeStock(): void {
    if (this.begun !== this.#lastBegun) {
      this.#lastBegun = this.begun;
      this.#aloneSince = this.#nextHeartbeat;
    }
    if (this.#steps > this.#allowance) this.#growOrRefuse();
    this.#interval = Math.min(4 * this.#interval, STEPS_A_HEARTBEAT);
    this.#nextHeartbeat = Math.min(this.#steps + this.#interval, this.#allowance);
    this.#engine.settings.heartbeat?.(this.begun);
    this.#watch?.check();
    if (this.#job && performance.now() > this.#job.pauseAt) throw PAUSE;
  }

  /** The formulas are counted only now, since few calculations get this far. */
  #growOrRefuse(): void {
    if (!this.#hasGrown) this.#allowance *= 1 + countFormulas(this.#engine) / FORMULAS_AN_ALLOWANCE;
    this.#hasGrown = true;
    if (this.#steps <= this.#allowance) return;
    const isAlone = this.#steps - this.#aloneSince > this.#allowance / 2;
    throw this.#refusal(`${this.#engine.settings.limits.work} steps (work)`, isAlone);
  }

  #refusal(limit: string, isAlone: boolean): ReckonerError {
    if (isAlone) this.verdict = numberError(`The formula needs more than the limit of ${limit}.`);
    return new ReckonerError('limit', `${this.place}The calculation needs more than the limit of ${limit}.`);
  }
}

function countFormulas({ book }: Engine): number {
  let count = 0;
  for (const column of book.sheets.flatMap((sheet) => sheet.columnsIn(WHOLE_SHEET))) {
    column.forEachRun(0, column.height, (formula, top, bottom) => {
      if (formula.kind === 'template') count += bottom - top + 1;
    });
  }
  return count;
}
