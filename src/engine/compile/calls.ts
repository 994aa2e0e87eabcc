import type { Call } from '../../functions/core/call.ts';
import { toScalar } from '../../functions/core/coerce.ts';
import { arityFault, type Declaration } from '../../functions/core/define.ts';
import { applyUnary } from '../../functions/core/operators.ts';
import type { Param } from '../../functions/core/params.ts';
import { whyOutOfReach } from '../../functions/out-of-reach.ts';
import { suggestFunction } from '../../functions/suggest.ts';
import type { CallNode, Node } from '../../syntax/tree.ts';
import { CellError, nameError, valueError } from '../../values/error.ts';
import { Matrix } from '../../values/grid.ts';
import { Range } from '../../values/range.ts';
import { SparseColumn } from '../../values/sparse.ts';
import { type Argument, Lambda, type Value } from '../../values/value.ts';
import type { Frame } from '../calculation/frame.ts';
import { compileLambda, compileLet, compileVariable, variableCode } from './bindings.ts';
import { compile, compileOperand } from './expressions.ts';
import { callCode } from './invocation.ts';
import { compileDefinedName } from './names.ts';
import { ANYTHING, type Compiled, constant, MANY_CELLS, MANY_VALUES, SINGLE } from './program.ts';
import { unavailable } from './references.ts';
import type { Place, Unit } from './unit.ts';

/** An argument. It gives `undefined` where it was left empty. */
export interface CompiledArgument {
  readonly code: (frame: Frame) => Argument;
  readonly gives: number;
  /** True where there is nothing to put off, so that even a lazy parameter can tell an empty argument. */
  readonly isImmediate?: boolean;
}

export function compileCall(node: CallNode, unit: Unit, place: Place): Compiled {
  const declaration = unit.engine.functions.find(node.functionName);
  const isExcels = declaration !== undefined && !declaration.added && !node.prefix;
  const callee = isExcels ? undefined : (compileVariable(node, place) ?? compileDefinedName(node, unit, place));
  if (callee) return compileApply(callee, node.args, unit, place);
  unit.calls.push(declaration?.name ?? node.functionName);
  if (node.functionName === 'LET') return compileLet(node, unit, place);
  if (node.functionName === 'LAMBDA' && node.args.length > 0) return compileLambda(node, unit, place);
  if (declaration === undefined) return compileUnknown(node, unit, place);
  const fault = arityFault(declaration, node.args.length);
  if (fault) return constant(valueError(`${fault}.`));
  return compileFunction(inPresentOrder(node), declaration, unit, place);
}

/** Until Excel 2000, GETPIVOTDATA took the table first and then one text. Files still hold such calls. */
function inPresentOrder(node: CallNode): CallNode {
  if (node.functionName !== 'GETPIVOTDATA' || node.args.length !== 2) return node;
  const [first, second] = node.args;
  const isText = second.kind === 'text' || (second.kind === 'binary' && second.operator === '&');
  return isText ? { ...node, args: [second, first] } : node;
}

/** The arguments are compiled all the same, so that the formula's precedents are known. */
function compileUnknown(node: CallNode, unit: Unit, place: Place): Compiled {
  for (const arg of node.args) compile(arg, unit, { ...place, wants: 'reference', isConditional: true });
  const reason = whyOutOfReach(node.functionName);
  if (reason) return unavailable(nameError(reason));
  const suggestion = suggestFunction(node.name, unit.engine.settings.locale);
  const hint = suggestion ? ` Did you mean ${suggestion}?` : '';
  return unavailable(nameError(`The function ${node.name} is not known.${hint}`));
}

function compileFunction(node: CallNode, declaration: Declaration, unit: Unit, place: Place): Compiled {
  unit.volatile ||= declaration.volatile === true;
  unit.readsLayout ||= declaration.readsLayout === true;
  // INDIRECT may name anything.
  unit.usesDefinitions ||= declaration.returns === 'reference';
  const call = unit.engine.compiler.callOf(declaration, node.args.length);
  const args = node.args.map((arg, i) => {
    const compiled = compileArgument(arg, call.params[i], declaration, unit, place);
    const isPicked = call.params[i].picksNumbers && compiled.gives & MANY_VALUES && isBranching(arg, unit);
    return isPicked ? withZerosForEmpty(compiled) : compiled;
  });
  unit.isCostly ||= declaration.returns !== 'branch';
  const code = callCode(call, args);
  const gives = resultOf(node, call, args);
  // An array as the test makes an array of the chosen range, even if it has one element: T(IF({1},A1:A9)) relies on it.
  if (declaration.returns === 'branch' && node.args[0].kind === 'array') {
    return { code: (frame) => valuesOf(code(frame), frame), gives: MANY_VALUES };
  }
  if (!isPositional(call) || gives === SINGLE) return { code, gives };
  unit.needsArrays = true;
  if (place.arrays !== 'intersected') return { code, gives };
  unit.intersected.push(node);
  return { code: (frame) => toScalar(code(frame)), gives: SINGLE };
}

function isBranching(node: Node, unit: Unit): boolean {
  return node.kind === 'call' && unit.engine.functions.find(node.functionName)?.returns === 'branch';
}

/** In the array that IF or its like makes, an empty cell counts as 0: the trap in `MIN(IF(A1:A9="x",B1:B9))`. */
function withZerosForEmpty({ code, gives }: CompiledArgument): CompiledArgument {
  const filled = (frame: Frame): Argument => {
    const value = code(frame);
    if (!(value instanceof Matrix) || value.packed) return value;
    if (value instanceof SparseColumn) return value.map((element) => element ?? 0);
    const elements = value.values(value.distinctRows);
    if (!elements.includes(null)) return value;
    const zeroed = elements.map((element) => element ?? 0);
    return new Matrix(value.rows, value.columns, zeroed);
  };
  return { code: filled, gives };
}

function valuesOf(value: Value, frame: Frame): Value {
  return value instanceof Range ? applyUnary('+', value, frame) : value;
}

/** ROW and COLUMN, which give an array only where arrays are worked on. */
function isPositional({ declaration }: Call): boolean {
  return declaration.returns === 'array' && declaration.params[0]?.passing === 'address';
}

function compileArgument(
  node: Node,
  { passing, refusesRanges, numberStandsForCell, alwaysIntersects }: Param<unknown>,
  { returns }: Declaration,
  unit: Unit,
  outer: Place,
): CompiledArgument {
  if (node.kind === 'empty') return { code: () => undefined, gives: SINGLE, isImmediate: true };
  // An array argument does not force IF and its like to work on arrays: old Excel needs Ctrl+Shift+Enter for that.
  const resists = returns === 'branch' || alwaysIntersects;
  const place: Place = resists && outer.arrays === 'forced' ? { ...outer, arrays: 'intersected' } : outer;
  const isBranch = passing === 'lazy' && returns === 'branch';
  const variable = node.kind === 'name' && !isBranch ? variableCode(node, place) : undefined;
  if (variable) return { code: variable.read, gives: variable.gives, isImmediate: true };
  switch (passing) {
    case 'scalar':
      return refusesRanges ? compile(node, unit, { ...place, wants: 'value' }) : compileOperand(node, unit, place);
    case 'lazy':
      return compile(node, unit, {
        ...place,
        wants: returns === 'branch' ? place.wants : 'reference',
        isConditional: true,
      });
    case 'array':
      return compile(node, unit, {
        ...place,
        wants: 'reference',
        arrays: place.arrays === 'whole' ? 'whole' : 'forced',
      });
    case 'address':
      return compile(node, unit, { ...place, wants: node.kind === 'reference' ? 'address' : 'reference' });
    default:
      return compile(node, unit, { ...place, wants: numberStandsForCell ? 'number' : 'reference' });
  }
}

/** Whether a call can give more than one value: by its nature, or because it is lifted over an argument. */
function resultOf(node: CallNode, call: Call, args: readonly CompiledArgument[]): number {
  let gives = SINGLE;
  call.params.forEach(({ passing, staysWhole }, i) => {
    const given = args[i].gives;
    if (passing === 'lazy') gives |= staysWhole ? SINGLE : given;
    else if (passing === 'scalar' && given !== SINGLE) gives |= MANY_VALUES;
    else if (passing === 'reference' || passing === 'address') gives |= given & MANY_VALUES;
  });
  if (isPositional(call)) return args.length === 0 || args[0].gives === SINGLE ? SINGLE : MANY_VALUES;
  if (call.declaration.returns === 'array') return ANYTHING;
  if (call.declaration.returns !== 'reference' || picksOneCell(node)) return gives;
  return gives | MANY_CELLS | (args[0]?.gives & MANY_VALUES);
}

/**
 * INDEX of a plain range with a MATCH for each axis on which the range extends, so that neither can be 0;
 * or OFFSET of one cell, with no size.
 */
function picksOneCell({ functionName, args: [range, ...indexes] }: CallNode): boolean {
  if (functionName === 'OFFSET') return range.kind === 'reference' && range.form === 'cell' && indexes.length === 2;
  if (functionName !== 'INDEX' || range.kind !== 'reference') return false;
  const isMatch = (index: Node): boolean => index.kind === 'call' && index.functionName === 'MATCH';
  return indexes.length === 2 && indexes.every(isMatch);
}

/** A call of a LAMBDA, whether written in place, held by a variable or defined as a name. */
export function compileApply(callee: Compiled, argNodes: readonly Node[], unit: Unit, place: Place): Compiled {
  unit.isCostly = true;
  const args = argNodes.map((node): ((frame: Frame) => Argument) => {
    if (node.kind === 'empty') return () => undefined;
    const variable = node.kind === 'name' ? variableCode(node, place) : undefined;
    return variable?.read ?? compile(node, unit, { ...place, wants: 'reference', arrays: 'whole' }).code;
  });
  const code: Compiled['code'] = (frame) => {
    const target = callee.code(frame);
    if (target instanceof Lambda) return target.call(args.map((arg) => arg(frame)));
    return target instanceof CellError ? target : valueError('Only a LAMBDA can be called.');
  };
  return { code, gives: ANYTHING };
}
