import { badArgument, ReckonerError } from './failure.ts';

/** How a caller ends long work early. */
export interface Cancellation {
  /** Once it is aborted, the work ends with a `ReckonerError` whose code is `cancelled`. */
  readonly signal?: AbortSignal;
  /** Milliseconds after which the work ends with a `ReckonerError` whose code is `limit`. */
  readonly timeout?: number;
}

export const CANCELLATION_KEYS: readonly (keyof Cancellation)[] = ['signal', 'timeout'];

/** A timer that is set further ahead goes off at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export function checkTimeout(timeout: number | undefined): number | undefined {
  if (timeout === undefined || (typeof timeout === 'number' && timeout > 0)) return timeout;
  throw badArgument(`The timeout must be a positive number of milliseconds, but is ${timeout}.`);
}

/** The signal and the deadline of one piece of work, which begins when the watch is made. */
export class Watch {
  readonly #subject: string;
  readonly #signal: AbortSignal | undefined;
  readonly #timeout: number;
  readonly #deadline: number;

  /** `subject` begins the message of a refusal, as in "The calculation". */
  constructor(subject: string, { signal, timeout }: Cancellation) {
    this.#subject = subject;
    this.#signal = signal;
    this.#timeout = checkTimeout(timeout) ?? Infinity;
    this.#deadline = performance.now() + this.#timeout;
  }

  /** Throws if the work is to end. */
  check(): void {
    const isLate = this.#deadline < Infinity && performance.now() > this.#deadline;
    if (isLate || this.#signal?.aborted) throw this.#refusal();
  }

  /** Gives timers and events their turn, since only they can abort the signal. */
  async breathe(): Promise<void> {
    if (this.#signal) await new Promise((resume) => setTimeout(resume));
    this.check();
  }

  /** Runs work to its end, with a breath wherever it pauses. */
  async drive<T>(work: Generator<void, T>): Promise<T> {
    for (;;) {
      await this.breathe();
      const step = work.next();
      if (step.done) return step.value;
    }
  }

  /** Waits for a promise, but no longer than the work may go on. */
  async wait<T>(promise: Promise<T>): Promise<T> {
    let end = (): void => undefined;
    const ended = new Promise<never>((_, reject) => {
      end = () => reject(this.#refusal());
    });
    const left = this.#deadline - performance.now();
    const timer = left < LONGEST_TIMER ? setTimeout(end, left) : undefined;
    this.#signal?.addEventListener('abort', end);
    if (this.#signal?.aborted) end();
    try {
      return await Promise.race([promise, ended]);
    } finally {
      clearTimeout(timer);
      this.#signal?.removeEventListener('abort', end);
    }
  }

  #refusal(): ReckonerError {
    const subject = this.#subject;
    if (this.#signal?.aborted) {
      return new ReckonerError('cancelled', `${subject} was cancelled.`, { cause: this.#signal.reason });
    }
    return new ReckonerError('limit', `${subject} takes more than the limit of ${this.#timeout / 1000} s (timeout).`);
  }
}
