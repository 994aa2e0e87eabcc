import { badArgument } from '../values/failure.ts';
import type { Scalar } from '../values/value.ts';
import { CaseRunner } from './case-runner.ts';
import { isScalar, notAScalar } from './cell-content.ts';
import type { Model } from './model/model.ts';

/** Takes one value for each input, and gives one for each cell of the outputs. */
type WorkbookFunction = (...values: Scalar[]) => Scalar[];

export function toFunction(model: Model, inputs: readonly string[], outputs: readonly string[]): WorkbookFunction {
  if (!Array.isArray(inputs) || !Array.isArray(outputs)) {
    throw badArgument('The inputs and the outputs must be lists of addresses.');
  }
  const [ownInputs, ownOutputs] = [[...inputs], [...outputs]];
  let runner = new CaseRunner(model, ownInputs, ownOutputs);
  return (...values) => {
    if (runner.isOutdated) runner = new CaseRunner(model, ownInputs, ownOutputs);
    if (values.length !== ownInputs.length) {
      throw badArgument(`The function takes one value for each input (${ownInputs.length}), but got ${values.length}.`);
    }
    const bad = values.findIndex((value) => !isScalar(value));
    if (bad >= 0) throw notAScalar(ownInputs[bad], values[bad]);
    return runner.run(values.map((value) => (value === 0 ? 0 : value)));
  };
}
