// A further thread of `reckoner run`. It opens the model for itself, and then calculates the batches that it is sent.
import { getEnvironmentData } from 'node:worker_threads';
import { type BatchResult, BatchRunner, type ModelSource, openModel } from './batch.ts';
import { SOURCE_KEY, type Task } from './pool.ts';

/** Gives the function that the pool calls. */
export async function openWorker(): Promise<(task: Task) => Promise<BatchResult>> {
  const source = getEnvironmentData(SOURCE_KEY) as ModelSource;
  const model = await openModel(source);
  let runner: BatchRunner | undefined;
  return (task) => {
    runner ??= new BatchRunner(model, { ...source, ...task.cells });
    return runner.calculate(task);
  };
}
