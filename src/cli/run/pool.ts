// The threads that calculate beside the main one.
import { setEnvironmentData } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import type { Batch, BatchResult, Job, ModelSource } from './batch.ts';

export const SOURCE_KEY = 'reckoner model';

/** A thread starts before the table of cases has been read, so each batch tells it the inputs and outputs. */
export interface Task extends Batch {
  readonly cells: Pick<Job, 'inputs' | 'outputs'>;
}

/** Further batches wait at a thread, so that it does not idle while the main one calculates. */
const BATCHES_A_THREAD = 3;

/** A thread runs the command's own file, which the build puts beside all others. */
const COMMAND = new URL('cli.js', import.meta.url);

export class Pool {
  readonly #threads: Tinypool;
  readonly #size: number;
  #vacancies = 0;
  #isGreeted = false;
  #failure: { readonly cause: unknown } | undefined;

  constructor(threads: Tinypool, size: number) {
    this.#threads = threads;
    this.#size = size;
    threads.on('error', this.#fail);
  }

  static async start(source: ModelSource, size: number): Promise<Pool> {
    const { Tinypool } = await import('tinypool');
    setEnvironmentData(SOURCE_KEY, source);
    const threads = new Tinypool({
      filename: COMMAND.href,
      name: 'calculate',
      argv: ['--as-thread', ...process.argv.slice(2)],
      minThreads: size,
      maxThreads: size,
      concurrentTasksPerWorker: BATCHES_A_THREAD,
      // Nothing of a case outlives its batch, so a larger nursery would only make a long run look as if it leaked.
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    return new Pool(threads, size);
  }

  /** Whether a thread is ready and has room for a batch. Each shows that it is ready by answering an empty one. */
  hasRoom(cells: Task['cells']): boolean {
    if (this.#failure) throw this.#failure.cause;
    for (let i = 0; i < this.#size && !this.#isGreeted; i++) {
      const makeRoom = (): void => {
        this.#vacancies += BATCHES_A_THREAD;
      };
      this.#threads.run({ cells, first: 0, cases: [] } satisfies Task).then(makeRoom, this.#fail);
    }
    this.#isGreeted = true;
    return this.#vacancies > 0;
  }

  async calculate(task: Task): Promise<BatchResult> {
    this.#vacancies--;
    const result: BatchResult = await this.#threads.run(task);
    this.#vacancies++;
    return result;
  }

  end(): Promise<void> {
    return this.#threads.destroy();
  }

  readonly #fail = (cause: unknown): void => {
    this.#failure ??= { cause };
  };
}
