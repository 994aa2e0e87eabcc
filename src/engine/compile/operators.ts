// Closures for the operators. Each tries plain numbers first, and leaves all else to functions/core/operators.ts.
import { checkNumber } from '../../functions/core/coerce.ts';
import { applyBinary, applyUnary, BINARY, COMPARISONS, FINAL } from '../../functions/core/operators.ts';
import type { ValueOperator } from '../../syntax/tree.ts';
import { compareNumbers, snapToZero } from '../../values/digits.ts';
import type { Code } from './program.ts';

export function unaryCode(operator: '+' | '-' | '%', operand: Code): Code {
  return (frame) => applyUnary(operator, operand(frame), frame);
}

/** The four arithmetic closures are written out so that the JavaScript compiler sees each operator by itself. */
export function binaryCode(operator: ValueOperator, left: Code, right: Code): Code {
  const operation = BINARY[operator];
  switch (operator) {
    case '+':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number'
          ? checkNumber(a + b)
          : applyBinary(operation, a, b, frame);
      };
    case '-':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number'
          ? checkNumber(a - b)
          : applyBinary(operation, a, b, frame);
      };
    case '*':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number'
          ? checkNumber(a * b)
          : applyBinary(operation, a, b, frame);
      };
    case '/':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        const isPlain = typeof a === 'number' && typeof b === 'number' && b !== 0;
        return isPlain ? checkNumber(a / b) : applyBinary(operation, a, b, frame);
      };
    case '^':
    case '&':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        const areSingle = typeof a !== 'object' && typeof b !== 'object';
        return areSingle ? operation(a, b, frame) : applyBinary(operation, a, b, frame);
      };
    default: {
      const outcomes = COMPARISONS[operator];
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        const isPlain = typeof a === 'number' && typeof b === 'number';
        return isPlain ? outcomes[compareNumbers(a, b) + 1] : applyBinary(operation, a, b, frame);
      };
    }
  }
}

/** The sum or difference that ends a formula, where rounding noise becomes 0. */
export function finalCode(subtracts: boolean, left: Code, right: Code): Code {
  const operation = FINAL[subtracts ? '-' : '+'];
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    if (typeof a !== 'number' || typeof b !== 'number') return applyBinary(operation, a, b, frame);
    return checkNumber(snapToZero(subtracts ? a - b : a + b, a));
  };
}

export function chainCode(first: Code, steps: readonly { operator: ValueOperator; code: Code }[]): Code {
  return (frame) => {
    let value = first(frame);
    frame.spend(steps.length);
    for (const { operator, code } of steps) value = applyBinary(BINARY[operator], value, code(frame), frame);
    return value;
  };
}
