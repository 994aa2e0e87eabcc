// Closures that call a function. The general way goes through Call; the others are short cuts with the same result.
import type { Call } from '../../functions/core/call.ts';
import type { Input } from '../../functions/core/params.ts';
import type { Argument, Value } from '../../values/value.ts';
import type { Frame } from '../calculation/frame.ts';
import type { CompiledArgument } from './calls.ts';
import type { Code } from './program.ts';

type ArgumentCode = (frame: Frame) => Argument;

export function callCode(call: Call, args: readonly CompiledArgument[]): Code {
  const codes = args.map(({ code }) => code);
  if (call.declaration.name === 'TRUE') return () => true;
  if (call.declaration.name === 'FALSE') return () => false;
  if (call.declaration.name === 'IF') return ifCode(call, codes);
  if (call.declaration.name === 'IFERROR') return ifErrorCode(call, codes);
  const { width } = call;
  const inputs = args.map(({ code, isImmediate }, i) => {
    return call.params[i].passing === 'lazy' && !isImmediate ? deferred(code) : code;
  });
  const [a, b, c, d] = inputs;
  // A list that is spelt out is made several times sooner than one of any length.
  if (width === inputs.length) {
    if (width === 1) return (frame) => call.invoke([a(frame)], frame);
    if (width === 2) return (frame) => call.invoke([a(frame), b(frame)], frame);
    if (width === 3) return (frame) => call.invoke([a(frame), b(frame), c(frame)], frame);
    if (width === 4) return (frame) => call.invoke([a(frame), b(frame), c(frame), d(frame)], frame);
  }
  return (frame) => {
    const values = new Array<Input>(width);
    for (let i = 0; i < inputs.length; i++) values[i] = inputs[i](frame);
    return call.invoke(values, frame);
  };
}

/** A branch that was left empty gives 0. */
function branchValue(value: Argument): Value {
  return value === undefined ? 0 : value;
}

function deferred(code: ArgumentCode): (frame: Frame) => Input {
  return (frame) => () => branchValue(code(frame));
}

/** IF with a plain logical as its test goes straight into the branch. */
function ifCode(call: Call, [test, ...branches]: readonly ArgumentCode[]): Code {
  const [whenTrue, whenFalse = () => false] = branches;
  return (frame) => {
    const condition = test(frame);
    if (condition === true) return branchValue(whenTrue(frame));
    if (condition === false) return branchValue(whenFalse(frame));
    return call.invoke([condition, ...branches.map((branch) => deferred(branch)(frame))], frame);
  };
}

/** IFERROR hands a number or a text straight on. */
function ifErrorCode(call: Call, [attempt, substitute]: readonly ArgumentCode[]): Code {
  return (frame) => {
    const value = attempt(frame);
    if (typeof value === 'number' || typeof value === 'string') return value;
    return call.invoke([value, deferred(substitute)(frame)], frame);
  };
}
